package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.reporters.internal.chart.draw.Face;
import dev.lockstep.reporters.internal.chart.draw.Ink;
import dev.lockstep.reporters.internal.chart.draw.Picture;
import dev.lockstep.reporters.internal.chart.draw.Scale;
import java.awt.Color;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A box plot of each function's samples, over the samples themselves. Where the functions lie so
 * far apart that the boxes shrink to lines, a second panel shows each around its own median.
 */
final class DistributionChart {
  private static final int MOST_DOTS = 200;

  /** A box plot that takes less of the axis than this shows no shape. */
  private static final double TOO_NARROW = 0.08;

  private DistributionChart() {}

  static Picture draw(SuiteView view) {
    Quantity quantity = view.quantity();
    List<String> notes = view.notes();
    List<FunctionResult> functions = SuiteView.fastest(view.sampled(), Rows.MOST, notes);
    List<Rows.Row> texts = functions.stream().map(f -> text(view, f)).toList();
    Scale scale = Scales.ofSamples(functions, quantity);
    Heading heading = view.heading("Distribution of the samples");
    Rows rows =
        new Rows(heading::start, texts, scale, quantity.ticks(scale), quantity.title(scale));
    rows.remark(
        "Box: the middle half, with the median. Whiskers: 5th to 95th percentile. Dots: samples, up"
            + " to "
            + MOST_DOTS
            + " of each.");
    for (int row = 0; row < functions.size(); row++) {
      plot(rows, row, functions.get(row), view.colour(functions.get(row)), quantity::of);
    }
    if (functions.stream().anyMatch(f -> hasSpread(f) && share(f, scale, quantity) < TOO_NARROW)) {
      aroundMedians(rows.picture(), texts, functions, view);
    }
    return Heading.finish(rows.picture(), notes);
  }

  private static Rows.Row text(SuiteView view, FunctionResult function) {
    return new Rows.Row(function.name(), "median " + view.unit(function).format(function.median()));
  }

  private static boolean hasSpread(FunctionResult function) {
    return function.distinguishable() && function.p5() > 0 && function.p95() > function.p5();
  }

  private static double share(FunctionResult function, Scale scale, Quantity quantity) {
    return Math.abs(
        scale.fraction(quantity.of(function.p95())) - scale.fraction(quantity.of(function.p5())));
  }

  private static void aroundMedians(
      Picture picture, List<Rows.Row> texts, List<FunctionResult> functions, SuiteView view) {
    Quantity quantity = view.quantity();
    Function<FunctionResult, DoubleUnaryOperator> percent =
        f -> nanos -> 100 * (quantity.of(nanos) / quantity.of(f.median()) - 1);
    List<FunctionResult> spread = functions.stream().filter(DistributionChart::hasSpread).toList();
    Scale scale =
        Scales.of(
            spread.stream()
                .flatMapToDouble(f -> DoubleStream.of(f.p5(), f.p95()).map(percent.apply(f))),
            spread.stream()
                .flatMapToDouble(f -> DoubleStream.of(f.min(), f.max()).map(percent.apply(f))),
            false);
    picture.paragraph(
        "The same, magnified: each function around its own median", Face.BODY, Ink.MUTED);
    picture.grow(6);
    // The same texts need the same width, so the picture is wide enough.
    Rows rows =
        new Rows(
            width -> picture,
            texts,
            scale,
            Quantity::percent,
            quantity.name() + ", against the function's median");
    for (int row = 0; row < functions.size(); row++) {
      FunctionResult function = functions.get(row);
      if (function.distinguishable() && function.p5() > 0) {
        plot(rows, row, function, view.colour(function), percent.apply(function));
      }
    }
  }

  private static void plot(
      Rows rows, int row, FunctionResult function, Color colour, DoubleUnaryOperator onAxis) {
    double whiskers = row - 0.12;
    Interval reach =
        new Interval(onAxis.applyAsDouble(function.p5()), onAxis.applyAsDouble(function.p95()));
    rows.interval(whiskers, reach, colour);
    rows.offScale(whiskers, onAxis.applyAsDouble(function.min()), colour);
    rows.offScale(whiskers, onAxis.applyAsDouble(function.max()), colour);
    if (rows.scale().contains(onAxis.applyAsDouble(function.median()))) {
      double top = rows.y(whiskers - 0.24);
      double bottom = rows.y(whiskers + 0.24);
      double a = rows.x(onAxis.applyAsDouble(function.p25()));
      double b = rows.x(onAxis.applyAsDouble(function.p75()));
      double median = rows.x(onAxis.applyAsDouble(function.median()));
      rows.marks().box(Ink.tint(colour, 0.4), a, top, b, bottom);
      rows.marks()
          .line(
              colour,
              1.2,
              new double[] {a, b, b, a, a},
              new double[] {top, top, bottom, bottom, top});
      rows.marks().line(colour, 2.5, median, top, median, bottom);
    }
    dots(rows, row, function.samples(), colour, onAxis);
  }

  private static void dots(
      Rows rows, int row, double[] samples, Color colour, DoubleUnaryOperator onAxis) {
    int count = Math.min(samples.length, MOST_DOTS);
    // A fixed stride could fall in step with the rounds, and show only first trials.
    Random random = new Random(row);
    double[] xs =
        IntStream.range(0, count)
            .mapToDouble(i -> samples[count == samples.length ? i : random.nextInt(samples.length)])
            .map(onAxis)
            .filter(rows.scale()::contains)
            .map(rows::x)
            .toArray();
    if (xs.length > 0) {
      double[] ys = random.doubles(xs.length, row + 0.22, row + 0.42).map(rows::y).toArray();
      rows.marks().points(Ink.translucent(colour, 0.55), SeriesMarkers.CIRCLE, 3, xs, ys);
    }
  }
}
