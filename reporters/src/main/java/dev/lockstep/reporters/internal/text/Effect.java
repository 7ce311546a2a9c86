package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import java.util.stream.Stream;

/**
 * The size of a difference, in words.
 *
 * @param size such as {@code 1.80×}, {@code +10.2%} or {@code +3.1 ns/op}
 * @param interval such as {@code [1.74, 1.86]}; empty if there is none
 */
public record Effect(String size, String interval) {

  /** Returns a ratio as a factor. */
  public static Effect factor(double ratio, Interval interval) {
    int decimals = Math.min(4, Numbers.decimals(ratio, interval));
    int places = ratio < 0.1 ? Math.max(decimals, Numbers.decimals(ratio, ratio / 4)) : decimals;
    return new Effect(
        Numbers.fixed(ratio, places) + "×",
        Numbers.interval(interval, end -> Numbers.fixed(end, places)));
  }

  /** Returns the inverse of a ratio as a factor. */
  public static Effect inverse(double ratio, Interval interval) {
    return factor(1 / ratio, new Interval(1 / interval.high(), 1 / interval.low()));
  }

  /** Returns a ratio as a change in percent. */
  public static Effect percent(double ratio, Interval interval) {
    double change = 100 * (ratio - 1);
    Interval ends = new Interval(100 * (interval.low() - 1), 100 * (interval.high() - 1));
    int supported = ends.high() > ends.low() ? Numbers.decimals(change, ends) : 1;
    // A time that all but vanished must not read as -100%.
    int least = ratio < 0.01 ? Numbers.decimals(0, 300 * ratio) : 0;
    int decimals = Math.max(least, Math.min(2, supported));
    return new Effect(
        Numbers.signed(change, decimals) + "%",
        Numbers.interval(ends, end -> Numbers.signed(end, decimals) + "%"));
  }

  /** Returns a difference in the given unit. */
  public static Effect difference(double difference, Interval interval, String unit) {
    int decimals = Numbers.decimals(difference, interval);
    return new Effect(
        Text.words(Numbers.signed(difference, decimals), unit),
        Numbers.interval(interval, end -> Numbers.signed(end, decimals)));
  }

  /** Returns the difference in time, {@code a - b}. */
  public static Effect difference(Comparison comparison, Style style) {
    Interval interval = comparison.confidenceInterval();
    Unit unit = Unit.time(comparison.meanDifference(), style);
    return difference(
        unit.convert(comparison.meanDifference()), unit.convert(interval), unit.label());
  }

  /** Returns the change in time: in percent, or as a difference where a ratio would mislead. */
  public static Effect change(Suite suite, Comparison comparison, Style style) {
    return hasRatio(suite, comparison)
        ? percent(comparison.ratio(), comparison.ratioInterval())
        : difference(comparison, style);
  }

  /**
   * Returns whether the ratio is fit to show: both times can be told from the baseline, and its
   * interval, if a test was possible, is bounded and above zero.
   */
  public static boolean hasRatio(Suite suite, Comparison comparison) {
    return Stream.of(comparison.a(), comparison.b())
            .allMatch(name -> suite.function(name).filter(f -> f.distinguishable()).isPresent())
        && hasRatio(comparison.ratio(), comparison.ratioInterval(), comparison.pValue());
  }

  static boolean hasRatio(double ratio, Interval interval, double pValue) {
    return ratio > 0
        && Double.isFinite(ratio)
        && (Double.isNaN(pValue) || (interval.bounded() && interval.low() > 0));
  }

  /** Returns the size and the interval, with words between them. */
  public String around(String words) {
    return Text.words(size, words, interval);
  }
}
