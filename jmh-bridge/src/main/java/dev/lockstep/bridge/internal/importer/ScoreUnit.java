package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.model.Mode;
import dev.lockstep.reporters.internal.json.TimeUnits;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of time per operation, or of operations per time.
 *
 * @param time JMH's name of the unit of time
 * @param nanos the length of that unit
 */
record ScoreUnit(String time, double nanos, boolean throughput) {
  private static final Map<String, String> ALIASES =
      Map.of(
          "nsec", "ns", "usec", "us", "\u00b5s", "us", "\u03bcs", "us", "msec", "ms", "sec", "s");
  private static final Pattern DURATION = Pattern.compile("(\\d{1,12}) ?(\\S+)");

  /** Parses a unit such as {@code ms/op} or {@code ops/s}. */
  static Optional<ScoreUnit> parse(String unit) {
    if (unit.startsWith("ops/")) {
      return ofTime(unit.substring("ops/".length()), true);
    }
    return unit.endsWith("/op")
        ? ofTime(unit.substring(0, unit.length() - "/op".length()), false)
        : Optional.empty();
  }

  /** Parses a benchmark's unit. Early releases give a single shot's as a bare time. */
  static Optional<ScoreUnit> parse(String unit, Mode mode) {
    return parse(unit).or(() -> ofTime(unit, false).filter(time -> mode == Mode.SINGLE_SHOT_TIME));
  }

  /** Parses a benchmark's unit, and refuses one that is unknown or contradicts the mode. */
  static ScoreUnit require(String unit, Key key, Place place) {
    String subject = key.benchmark() + " has the mode " + key.mode().label() + " and the unit ";
    Optional<ScoreUnit> parsed = parse(unit, key.mode());
    if (parsed.isEmpty()) {
      throw place.refuse(
          subject
              + ("\"" + unit + "\", which is not one of JMH's, such as ns/op or ops/s.")
              + " The file may be cut off or edited.");
    }
    if (parsed.get().throughput() != (key.mode() == Mode.THROUGHPUT)) {
      throw place.refuse(
          subject
              + unit
              + ", which contradict each other: it cannot be known whether a higher score is"
              + " better. Correct the one that is wrong (thrpt goes with ops/s, the others with"
              + " s/op).");
    }
    return parsed.get();
  }

  /** Returns the length of a time such as {@code 10 s}, or 0 for any other text. */
  static long durationNanos(String text) {
    Matcher matcher = DURATION.matcher(text);
    return !matcher.matches()
        ? 0
        : ofTime(matcher.group(2), false)
            .map(unit -> (long) unit.toNanos(Double.parseDouble(matcher.group(1))))
            .orElse(0L);
  }

  private static Optional<ScoreUnit> ofTime(String name, boolean throughput) {
    String time = ALIASES.getOrDefault(name, name);
    return Optional.ofNullable(TimeUnits.nanos(time)).map(n -> new ScoreUnit(time, n, throughput));
  }

  /** Returns a score in ns/op. */
  double toNanos(double score) {
    return throughput ? nanos / score : nanos * score;
  }
}
