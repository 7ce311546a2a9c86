package dev.lockstep.bridge.internal.importer;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as JMH or a spreadsheet prints it, in any locale.
 *
 * @param value NaN if the text does not give one
 * @param step the worth of the last digit; infinite if only the power of ten is given
 * @param mark the decimal mark, or empty
 */
record Decimal(double value, double step, String mark) {
  /** No number. */
  static final Decimal NONE = new Decimal(Double.NaN, 0, "");

  /** The pattern of a number in running text. */
  static final String NUMBER = "(?:-?\\d[\\d.,']*+(?:[eE][+-]?\\d++)?|NaN|Infinity)";

  /** The pattern of a score. JMH prints one below 0.0005 as a power of ten, or as about 0. */
  static final String SCORE =
      "(?:" + NUMBER + "|[^\\p{Alnum}\\s\u00b1]{1,9} ?(?:10[^\\p{Alnum}\\s.,]++\\d?|0))";

  /** The pattern of the plus-minus sign, and of whatever a wrong encoding made of it. */
  static final String PLUS_MINUS =
      "(?:[^\\p{Alnum}\\s.,(]{1,9}+|&plusmn;|&#177;|\\\\u00[bB]1|(?:<\\p{XDigit}{2}>){1,2})";

  private static final Pattern PLAIN =
      Pattern.compile("(-?\\d+)(?:([.,])(\\d+))?([eE][+-]?\\d{1,3})?");
  private static final Pattern GROUPED =
      Pattern.compile("(-?\\d{1,3}([.,' ])\\d{3}(?:\\2\\d{3}){0,6})(?!\\2)([.,]\\d+)");
  private static final String SUPERSCRIPTS =
      "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";
  private static final Pattern POWER = Pattern.compile(".*10\u207b([" + SUPERSCRIPTS + "]{1,2})");

  /** Parses a number. A single point or comma is the decimal mark, as JMH groups no digits. */
  static Optional<Decimal> parse(String text) {
    Matcher grouped = GROUPED.matcher(text);
    Matcher plain =
        PLAIN.matcher(
            grouped.matches()
                ? grouped.group(1).replace(grouped.group(2), "") + grouped.group(3)
                : text);
    if (text.length() < 400 && plain.matches()) {
      BigDecimal number = new BigDecimal(plain.group().replace(',', '.'));
      String mark = Objects.requireNonNullElse(plain.group(2), "");
      return Optional.of(new Decimal(number.doubleValue(), number.ulp().doubleValue(), mark));
    }
    Matcher power = POWER.matcher(text);
    if (power.matches()) {
      int exponent =
          power.group(1).chars().map(SUPERSCRIPTS::indexOf).reduce(0, (a, b) -> 10 * a + b);
      return Optional.of(
          new Decimal(Double.parseDouble("1e-" + exponent), Double.POSITIVE_INFINITY, ""));
    }
    if (text.matches("[^\\p{Alnum}\\s]+ 0|\u22480")) {
      return Optional.of(new Decimal(0, Double.POSITIVE_INFINITY, ""));
    }
    return text.matches("NaN|Infinity|[^\\p{Alnum}\\s]+ 10[^\\p{Alnum}\\s]+\\d?")
        ? Optional.of(NONE)
        : Optional.empty();
  }

  /** Parses a number, or refuses the file. */
  static Decimal require(String text, String column, Place place) {
    return parse(text)
        .orElseThrow(
            () ->
                place.refuse(
                    ("the " + column + " \"" + text + "\" is not a number as JMH writes it.")
                        + " If a spreadsheet changed it, use the original file."));
  }

  /** Returns whether only the power of ten is known. */
  boolean approximate() {
    return Double.isInfinite(step);
  }

  /** Returns whether the last digit is worth more than 1% of the number. */
  boolean coarse() {
    return step > 0.01 * value;
  }
}
