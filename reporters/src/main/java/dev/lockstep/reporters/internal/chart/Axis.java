package dev.lockstep.reporters.internal.chart;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scale with the texts of its ticks. XChart places the ticks of a linear axis. It cannot be told
 * where to put one, and its logarithmic ticks take no unit and overlap, so those are chosen here.
 *
 * @param preferred ascending values that replace the round ones if their texts fit
 */
record Axis(Scale scale, DoubleFunction<String> text, List<Double> preferred) {
  private static final int MOST_LOGARITHMIC_TICKS = 10;

  /** The ticks within a decade, in tenths, finest first. */
  private static final List<List<Integer>> LADDERS =
      List.of(
          List.of(10, 12, 14, 16, 18, 20, 25, 30, 40, 50, 60, 70, 80, 90),
          List.of(10, 15, 20, 30, 50, 70),
          List.of(10, 20, 50));

  /** Creates an axis whose ticks are round values. */
  Axis(Scale scale, DoubleFunction<String> text) {
    this(scale, text, List.of());
  }

  /** Returns an axis from 0, without ticks. */
  static Axis plain(double length) {
    return new Axis(new Scale(0, length, false), value -> "");
  }

  /** Returns the ticks, unless XChart is to place them. */
  Optional<List<Double>> ownTicks(double length, boolean horizontal) {
    if (!preferred.isEmpty() && fit(preferred, length, horizontal)) {
      return Optional.of(preferred);
    }
    if (!scale.logarithmic()) {
      return Optional.empty();
    }
    return Stream.concat(
            LADDERS.stream().map(tenths -> ladder(tenths, 1)),
            Stream.iterate(1, stride -> stride + 1).map(stride -> ladder(List.of(10), stride)))
        .filter(ticks -> ticks.size() <= MOST_LOGARITHMIC_TICKS && fit(ticks, length, horizontal))
        .findFirst();
  }

  private List<Double> ladder(List<Integer> tenths, int stride) {
    return IntStream.rangeClosed((int) Math.log10(scale.min()) - 1, (int) Math.log10(scale.max()))
        .filter(decade -> decade % stride == 0)
        .boxed()
        .flatMap(decade -> tenths.stream().map(tenth -> BigDecimal.valueOf(tenth, 1 - decade)))
        .map(BigDecimal::doubleValue)
        .filter(scale::contains)
        .toList();
  }

  private boolean fit(List<Double> ticks, double length, boolean horizontal) {
    for (int i = 1; i < ticks.size(); i++) {
      double a = ticks.get(i - 1);
      double b = ticks.get(i);
      double needed =
          horizontal
              ? (Face.SMALL.width(text.apply(a)) + Face.SMALL.width(text.apply(b))) / 2 + 14
              : Face.SMALL.lineHeight() - 1;
      if ((scale.fraction(b) - scale.fraction(a)) * length < needed) {
        return false;
      }
    }
    return true;
  }
}
