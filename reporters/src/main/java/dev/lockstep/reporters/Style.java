package dev.lockstep.reporters;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How reports look. Start from {@link #PLAIN}.
 *
 * @param timeUnit the unit of all times and rates, or null to choose a fitting one
 * @param header whether the console shows the system and the configuration
 * @param labelWidth the columns for a function's name on the console, or 0 to fit the names
 * @param colour whether the console gets ANSI colours
 * @param unicode whether the console may get characters outside ASCII
 */
public record Style(
    @Nullable TimeUnit timeUnit, boolean header, int labelWidth, boolean colour, boolean unicode) {

  /** Fitting units, a header, Unicode and no colour. */
  public static final Style PLAIN = new Style(null, true, 0, false, true);

  /** Returns this style with another unit. */
  public Style withTimeUnit(@Nullable TimeUnit timeUnit) {
    return new Style(timeUnit, header, labelWidth, colour, unicode);
  }

  /** Returns this style with the header on or off. */
  public Style withHeader(boolean header) {
    return new Style(timeUnit, header, labelWidth, colour, unicode);
  }

  /** Returns this style with another width for names. */
  public Style withLabelWidth(int labelWidth) {
    return new Style(timeUnit, header, labelWidth, colour, unicode);
  }

  /** Returns this style with colour on or off. */
  public Style withColour(boolean colour) {
    return new Style(timeUnit, header, labelWidth, colour, unicode);
  }

  /** Returns this style with Unicode on or off. */
  public Style withUnicode(boolean unicode) {
    return new Style(timeUnit, header, labelWidth, colour, unicode);
  }
}
