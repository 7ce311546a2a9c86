package dev.lockstep.analysis.internal.verdict;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of a percentile of sampled times: {@code p99.9}, JMH's {@code p0.999}, or either after a
 * group's method and a colon.
 *
 * @param method that method, or empty
 */
public record Percentile(String method, BigDecimal percent) {
  private static final Pattern NAME =
      Pattern.compile("(?:(.+):)?p(?:(0\\.\\d{2,9}|1\\.00)|(100|\\d{1,2}(?:\\.\\d{1,9})?))");

  /** Returns whether two names are those of one metric, as {@code p99} and {@code p0.99} are. */
  public static boolean same(String one, String other) {
    return one.equals(other) || (named(one).isPresent() && named(one).equals(named(other)));
  }

  /** Returns the percentile that a metric's name stands for, if it is one. */
  public static Optional<Percentile> named(String metric) {
    Matcher name = NAME.matcher(metric);
    if (!name.matches()) {
      return Optional.empty();
    }
    BigDecimal percent =
        name.group(2) == null
            ? new BigDecimal(name.group(3))
            : new BigDecimal(name.group(2)).movePointRight(2);
    return Optional.of(
        new Percentile(
            Objects.requireNonNullElse(name.group(1), ""), percent.stripTrailingZeros()));
  }
}
