package dev.lockstep.bridge.internal.measure;

import java.util.Locale;
import java.util.Map;

/** A way in which short rounds would misread a function. The control finds them. */
sealed interface Bias {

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

  /** The function's speed is another once its fork has reached its age. */
  record LateLevel(Shift shift, Map<String, Age> ages) implements Bias {
    @Override
    public String cause() {
      return format(
          "%s took %.2f times as long at first as after %s",
          shift.name(), shift.factor(), time(nanos()));
    }

    @Override
    public String remedy() {
      return "forks warm up for " + time(nanos());
    }

    private long nanos() {
      return ages.getOrDefault(shift.name(), Age.ZERO).nanos();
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
  record Waiting(Shift shift, Map<String, Age> ages) implements Bias {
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
