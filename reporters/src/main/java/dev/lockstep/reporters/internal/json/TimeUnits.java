package dev.lockstep.reporters.internal.json;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JMH's names for the units of time, and their lengths. */
public final class TimeUnits {
  private static final Map<String, Double> NANOS =
      Map.of("ns", 1.0, "us", 1e3, "ms", 1e6, "s", 1e9, "min", 6e10, "hr", 36e11, "day", 864e11);
  private static final String PER_OPERATION = "/op";

  /** The names, from the shortest unit to the longest. */
  public static final List<String> NAMES =
      NANOS.entrySet().stream()
          .sorted(Map.Entry.comparingByValue())
          .map(Map.Entry::getKey)
          .toList();

  private TimeUnits() {}

  /** Returns the nanoseconds in a unit such as {@code ms}, or null for any other text. */
  public static @Nullable Double nanos(String name) {
    return NANOS.get(name);
  }

  /** Returns the ns/op in a unit such as {@code ms/op}, or null for any other text. */
  public static @Nullable Double nanosPerOperation(String unit) {
    return unit.endsWith(PER_OPERATION)
        ? nanos(unit.substring(0, unit.length() - PER_OPERATION.length()))
        : null;
  }
}
