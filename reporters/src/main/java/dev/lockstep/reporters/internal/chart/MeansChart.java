package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.reporters.internal.chart.draw.Ink;
import dev.lockstep.reporters.internal.chart.draw.Picture;
import dev.lockstep.reporters.internal.chart.draw.Scale;
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Legend;
import java.awt.Color;
import java.util.List;

/** Each function's mean with its interval: a bar from zero, or a point on a logarithmic axis. */
final class MeansChart {
  private MeansChart() {}

  static Picture draw(SuiteView view) {
    Quantity quantity = view.quantity();
    List<String> notes = view.notes();
    List<FunctionResult> functions = SuiteView.fastest(view.ranked(), Rows.MOST, notes);
    Scale scale = Scales.ofMeans(functions, quantity);
    boolean wide = scale.logarithmic();
    Rows rows =
        new Rows(
            view.heading(Headlines.of(view.report(), view.suite(), view.style()).text())::start,
            functions.stream().map(f -> new Rows.Row(f.name(), figure(view, f))).toList(),
            scale,
            quantity.ticks(scale),
            "mean " + quantity.title(scale));
    rows.remark(
        functions.stream().anyMatch(f -> f.confidenceInterval().bounded())
            ? "Whiskers and ± give the " + Legend.interval(view.report()) + " of each mean."
            : "The data gives no intervals.");
    for (int row = 0; row < functions.size(); row++) {
      FunctionResult function = functions.get(row);
      double mean = quantity.of(function.mean());
      Interval interval = quantity.of(function.confidenceInterval());
      Color colour = view.colour(function);
      if (wide) {
        rows.estimate(row, mean, interval, colour, view.palette().marker(function.name()));
      } else {
        rows.marks().box(colour, rows.x(0), rows.y(row - 0.3), rows.x(mean), rows.y(row + 0.3));
        rows.outlinedInterval(row, interval);
      }
    }
    if (!wide) {
      rows.rule(0, Ink.MUTED);
    }
    return Heading.finish(rows.picture(), notes);
  }

  private static String figure(SuiteView view, FunctionResult function) {
    String mean = view.unit(function).withMargin(function.mean(), function.confidenceInterval());
    return function.distinguishable() ? mean : mean + ", like an empty benchmark";
  }
}
