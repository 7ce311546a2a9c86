package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.reporters.internal.document.Text;
import dev.lockstep.reporters.internal.document.Unit;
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
    List<FunctionResult> functions = SuiteView.fastest(view.sampled(), RowLayout.MOST, notes);
    List<RowLayout.Caption> texts = functions.stream().map(f -> text(view, f)).toList();
    Scale scale = Ranges.ofSamples(functions, quantity);
    Heading heading = view.heading("Distribution of the samples");
    Marks marks = RowLayout.lay(heading::start, texts, quantity.axis(scale), quantity.title(scale));
    Picture picture = marks.picture();
    picture.remark(
        "Box: the middle half, with the median. Whiskers: 5th to 95th percentile. "
            + "Dots: samples, up to %s of each.".formatted(MOST_DOTS));
    for (int row = 0; row < functions.size(); row++) {
      plot(marks, row, functions.get(row), view.pen(functions.get(row)).colour(), quantity::of);
    }
    if (functions.stream().anyMatch(f -> hasSpread(f) && share(f, scale, quantity) < TOO_NARROW)) {
      aroundMedians(picture, texts, functions, view);
    }
    return picture.finish(notes);
  }

  private static RowLayout.Caption text(SuiteView view, FunctionResult function) {
    Unit unit = Unit.of(view.suite(), function, view.style());
    return new RowLayout.Caption(
        function.name(), Text.of("median " + unit.format(function.distribution().median())));
  }

  private static boolean hasSpread(FunctionResult function) {
    return function.distinguishable()
        && function.distribution().p5() > 0
        && function.distribution().p95() > function.distribution().p5();
  }

  private static double share(FunctionResult function, Scale scale, Quantity quantity) {
    return Math.abs(
        scale.fraction(quantity.of(function.distribution().p95()))
            - scale.fraction(quantity.of(function.distribution().p5())));
  }

  private static void aroundMedians(
      Picture picture,
      List<RowLayout.Caption> texts,
      List<FunctionResult> functions,
      SuiteView view) {
    Quantity quantity = view.quantity();
    Function<FunctionResult, DoubleUnaryOperator> percent =
        f -> nanos -> 100 * (quantity.of(nanos) / quantity.of(f.distribution().median()) - 1);
    List<FunctionResult> spread = functions.stream().filter(DistributionChart::hasSpread).toList();
    Scale scale =
        Ranges.of(
            spread.stream()
                .flatMapToDouble(
                    f ->
                        DoubleStream.of(f.distribution().p5(), f.distribution().p95())
                            .map(percent.apply(f))),
            spread.stream()
                .flatMapToDouble(
                    f ->
                        DoubleStream.of(f.distribution().min(), f.distribution().max())
                            .map(percent.apply(f))),
            false);
    picture.paragraph(
        "The same, magnified: each function around its own median", Face.BODY, Ink.MUTED);
    picture.grow(6);
    // The same texts need the same width, so the picture is wide enough.
    Marks marks =
        RowLayout.lay(
            width -> picture,
            texts,
            new Axis(scale, Quantity::percent),
            quantity.name() + ", against the function's median");
    for (int row = 0; row < functions.size(); row++) {
      FunctionResult function = functions.get(row);
      if (function.distinguishable() && function.distribution().p5() > 0) {
        plot(marks, row, function, view.pen(function).colour(), percent.apply(function));
      }
    }
  }

  /** XChart's own box plot stands upright, and works out quartiles that are not the report's. */
  private static void plot(
      Marks marks, int row, FunctionResult f, Color colour, DoubleUnaryOperator onAxis) {
    double middle = row - 0.12;
    Interval reach =
        new Interval(
            onAxis.applyAsDouble(f.distribution().p5()),
            onAxis.applyAsDouble(f.distribution().p95()));
    marks.interval(colour, 1.8, middle, reach);
    marks.pointBeyond(colour, middle, onAxis.applyAsDouble(f.distribution().min()));
    marks.pointBeyond(colour, middle, onAxis.applyAsDouble(f.distribution().max()));
    double median = onAxis.applyAsDouble(f.distribution().median());
    if (marks.scale().contains(median)) {
      double top = middle - 0.24;
      double bottom = middle + 0.24;
      double a = onAxis.applyAsDouble(f.distribution().p25());
      double b = onAxis.applyAsDouble(f.distribution().p75());
      marks.box(Ink.tint(colour, 0.4), top, bottom, a, b);
      marks.line(
          colour, 1.2, new double[] {top, top, bottom, bottom, top}, new double[] {a, b, b, a, a});
      marks.line(colour, 2.5, top, bottom, median, median);
    }
    dots(marks, row, f.distribution().samples(), colour, onAxis);
  }

  private static void dots(
      Marks marks, int row, double[] samples, Color colour, DoubleUnaryOperator onAxis) {
    int count = Math.min(samples.length, MOST_DOTS);
    // A fixed stride could fall in step with the rounds, and show only first trials.
    Random random = new Random(row);
    double[] values =
        IntStream.range(0, count)
            .mapToDouble(i -> samples[count == samples.length ? i : random.nextInt(samples.length)])
            .map(onAxis)
            .filter(marks.scale()::contains)
            .toArray();
    if (values.length > 0) {
      double[] places = random.doubles(values.length, row + 0.22, row + 0.42).toArray();
      marks.points(new Pen(Ink.translucent(colour, 0.55), SeriesMarkers.CIRCLE), 3, places, values);
    }
  }
}
