package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.model.Mode;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives a secondary metric the name that it has from JMH 1.37 on, whatever wrote the file. */
final class MetricNames {
  /** The middle dot of earlier releases, or what a wrong encoding left of it. */
  private static final String DOT = "(?:[^\\p{ASCII}]|\\?){1,6}";

  private static final Pattern LEADING_DOT = Pattern.compile("^" + DOT + "(?=[A-Za-z])");
  private static final Pattern PERCENTILE =
      Pattern.compile("(?:(.*?)(?::|" + DOT + "))??p([01]\\.\\d{2,9})");

  private MetricNames() {}

  /** Returns the name without the middle dot. */
  static String plain(String label) {
    Matcher percentile = PERCENTILE.matcher(label);
    return percentile.matches() && percentile.group(1) != null && !percentile.group(1).isEmpty()
        ? percentile.group(1) + ":p" + percentile.group(2)
        : LEADING_DOT.matcher(label).replaceFirst("");
  }

  /** Returns the name of a percentile in a report: {@code 50}, {@code 99.9}. */
  static String percentName(BigDecimal percent) {
    return percent.stripTrailingZeros().toPlainString();
  }

  /** Returns the percent, such as {@code 99.9}, if the label is a percentile of this benchmark. */
  static Optional<String> percent(String label, Key key) {
    Matcher matcher = PERCENTILE.matcher(label);
    if (key.mode() != Mode.SAMPLE_TIME || !matcher.matches()) {
      return Optional.empty();
    }
    String owner = Objects.requireNonNullElse(matcher.group(1), "");
    return owner.isEmpty() || owner.equals(key.method())
        ? Optional.of(percentName(new BigDecimal(matcher.group(2)).movePointRight(2)))
        : Optional.empty();
  }
}
