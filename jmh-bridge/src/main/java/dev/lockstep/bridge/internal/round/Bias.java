package dev.lockstep.bridge.internal.round;

import dev.lockstep.analysis.internal.text.Numbers;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A way in which a round has misread a function.
 *
 * @param rival the function beside which it has, or null where its own time is off
 * @param shift the logarithm of its time in the round over that in a long run
 * @param ageNanos how long the forks had run when that was seen
 */
public record Bias(Cause cause, String name, @Nullable String rival, double shift, long ageNanos) {
  /** The shortcut that is to blame. */
  public enum Cause {
    /** The forks were too young. */
    AGE,
    /** Short turns, the waits between them, or the pin. */
    TURNS,
    /** What a rival does to it, as by evicting its data from a cache. */
    COMPANY
  }

  public double size() {
    return Math.abs(shift);
  }

  /**
   * Returns whether forks must run one at a time. What is slower in turns may lose its data to a
   * rival, which it would side by side too.
   */
  public boolean mustRunAlone() {
    return cause != Cause.AGE && shift > 0;
  }

  /** Returns what was seen, as a clause that can follow "because". */
  public String inWords() {
    return String.format(
        Locale.ROOT,
        "%s took %.2f times as long %s%s",
        name,
        Math.exp(shift),
        switch (cause) {
          case AGE -> "at first as after " + Numbers.time((double) ageNanos);
          case TURNS -> "in short turns as in an unbroken run";
          case COMPANY -> "after a rival's turn as after its own";
        },
        rival == null ? "" : ", measured against " + rival);
  }

  /** Returns what mends it, as a clause. */
  public String remedy() {
    if (cause == Cause.AGE) {
      return "forks warm up for " + Numbers.time((double) ageNanos);
    }
    return mustRunAlone()
        ? "each fork has one unbroken run by itself"
        : "each round is one unbroken run";
  }
}
