package dev.lockstep.bridge.internal.control;

import dev.lockstep.bridge.internal.fork.Age;
import dev.lockstep.bridge.internal.plan.Counts;
import java.util.Locale;
import java.util.Map;

/** A way in which short rounds would misread a function. The control finds them. */
public sealed interface Bias {

  /** Returns the function, and its time in short rounds over that in a long, unbroken run. */
  Shift shift();

  /** Returns what was seen, as a clause that can follow "because". */
  String cause();

  /** Returns what is done about it, as a clause. */
  String remedy();

  /** Returns the warm-up that the remedy gives some functions. */
  default Map<String, Age> ages() {
    return Map.of();
  }

  /** Returns the warm-up without which the remedy would not work. */
  default long warmupNanos() {
    return ages().getOrDefault(shift().name(), Age.ZERO).nanos();
  }

  /**
   * The function's speed is another once its fork has reached its age.
   *
   * @param steady whether the new speed was seen to last
   * @param shared whether all functions got faster alike while the compiler rested, as when the
   *     machine does. That costs no verdict
   */
  record LateLevel(Shift shift, Map<String, Age> ages, boolean steady, boolean shared)
      implements Bias {
    @Override
    public String cause() {
      return format(
          "%s took %.2f times as long at first as after %s%s",
          shift.name(),
          shift.factor(),
          time(warmupNanos()),
          steady ? "" : ", and its speed never settled");
    }

    @Override
    public String remedy() {
      return "forks warm up for " + time(warmupNanos());
    }
  }

  /** The function has stalls that a short round would miss, or hold too many of. */
  record RareStalls(String name, Stalls stalls) implements Bias {
    @Override
    public Shift shift() {
      return new Shift(name, 1 / (1 + stalls.cost()));
    }

    @Override
    public String cause() {
      return format(
          "%s stalls for %s about every %s",
          name, time(stalls.nanos()), time(stalls.cycle().nanos() + stalls.nanos()));
    }

    @Override
    public String remedy() {
      return "rounds last from stall to stall";
    }

    @Override
    public long warmupNanos() {
      return stalls.fewestCycles() > 1 ? stalls.lead().nanos() : 0;
    }
  }

  /** The function's speed is another when its thread is pinned. */
  record Pin(Shift shift) implements Bias {
    @Override
    public String cause() {
      return format("%s takes %.2f times as long when it is pinned", shift.name(), shift.factor());
    }

    @Override
    public String remedy() {
      return "threads are not pinned";
    }
  }

  /** The function's speed is another when it waits between its turns. */
  record InTurns(Shift shift, Map<String, Age> ages) implements Bias {
    @Override
    public String cause() {
      return format(
          "%s takes %.2f times as long in turns as in an unbroken run",
          shift.name(), shift.factor());
    }

    @Override
    public String remedy() {
      return "whole forks take turns";
    }
  }

  /** A fixture resets a cost between iterations that builds up within a long one. */
  record ShortIterations(Shift shift, long longNanos) implements Bias {
    @Override
    public String cause() {
      return format(
          "%s takes %.2f times as long in one iteration of %s as in short ones, between which its fixture runs",
          shift.name(), 1 / shift.factor(), time(longNanos));
    }

    @Override
    public String remedy() {
      return "iterations last " + time(Counts.JMH_TIME) + ", as JMH's do";
    }
  }

  private static String time(long nanos) {
    return nanos < 950_000_000
        ? format("%.0f ms", (double) nanos / 1e6)
        : format("%.1f s", (double) nanos / 1e9);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
