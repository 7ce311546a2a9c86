package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.reporters.internal.chart.draw.Ink;
import dev.lockstep.reporters.internal.chart.draw.Picture;
import dev.lockstep.reporters.internal.chart.draw.Scale;
import dev.lockstep.reporters.internal.text.Unit;
import java.awt.Color;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A box plot of each function's samples, over the samples themselves. */
final class DistributionChart {
  private static final int MOST_DOTS = 200;

  private DistributionChart() {}

  static Picture draw(SuiteView view) {
    Quantity quantity = view.quantity();
    List<String> notes = view.notes();
    List<FunctionResult> functions = SuiteView.fastest(view.sampled(), Rows.MOST, notes);
    Scale scale = Scales.ofSamples(functions, quantity);
    Rows rows =
        new Rows(
            view.heading("Distribution of the samples"),
            functions.stream().map(f -> new Rows.Row(f.name(), median(view, f))).toList(),
            scale,
            quantity.ticks(scale),
            quantity.title(scale));
    for (int row = 0; row < functions.size(); row++) {
      box(rows, row, functions.get(row), view);
      dots(rows, row, functions.get(row), view, scale);
    }
    rows.remark(
        "Box: the middle half, with the median. Whiskers: 5th to 95th percentile. Dots: samples, up"
            + " to "
            + MOST_DOTS
            + " of each.");
    return rows.finish(notes);
  }

  private static String median(SuiteView view, FunctionResult function) {
    return "median " + Unit.of(view.suite(), function, view.style()).format(function.median());
  }

  private static void box(Rows rows, int row, FunctionResult function, SuiteView view) {
    Quantity quantity = view.quantity();
    Color colour = view.colour(function);
    rows.interval(row - 0.12, quantity.of(new Interval(function.p5(), function.p95())), colour);
    double top = rows.y(row - 0.36);
    double bottom = rows.y(row + 0.12);
    double a = rows.x(quantity.of(function.p25()));
    double b = rows.x(quantity.of(function.p75()));
    double median = rows.x(quantity.of(function.median()));
    rows.marks().box(Ink.tint(colour, 0.4), a, top, b, bottom);
    rows.marks()
        .line(
            colour,
            1.2,
            new double[] {a, b, b, a, a},
            new double[] {top, top, bottom, bottom, top});
    rows.marks().line(colour, 2.5, median, top, median, bottom);
  }

  private static void dots(
      Rows rows, int row, FunctionResult function, SuiteView view, Scale scale) {
    Quantity quantity = view.quantity();
    double[] samples = function.samples();
    int count = Math.min(samples.length, MOST_DOTS);
    double[] xs =
        IntStream.range(0, count)
            .mapToDouble(i -> quantity.of(samples[(int) ((long) i * samples.length / count)]))
            .filter(scale::contains)
            .map(rows::x)
            .toArray();
    Color colour = view.colour(function);
    if (xs.length > 0) {
      double[] ys =
          new Random(row).doubles(xs.length, row + 0.22, row + 0.42).map(rows::y).toArray();
      rows.marks().points(Ink.translucent(colour, 0.55), SeriesMarkers.CIRCLE, 3, xs, ys);
    }
    rows.offScale(row - 0.12, quantity.of(function.min()), colour);
    rows.offScale(row - 0.12, quantity.of(function.max()), colour);
  }
}
