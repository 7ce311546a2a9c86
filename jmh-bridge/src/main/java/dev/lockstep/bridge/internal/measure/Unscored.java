package dev.lockstep.bridge.internal.measure;

import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.Warmup;

/**
 * Forks that are in no round, and that their caller gives turns until it hurries them to the end.
 */
public final class Unscored {
  private static final int MOST_TURNS = 10_000;

  private Unscored() {}

  /** Returns one that begins with what JMH takes for its measurement. */
  public static Member member(String name, ForkSpec fork, long turnNanos) {
    return new Member(
        name,
        fork,
        new Member.Warming(new Warmup.Exact(0, turnNanos), Age.ZERO, 0),
        new Member.Turns(MOST_TURNS, turnNanos),
        1,
        false);
  }
}
