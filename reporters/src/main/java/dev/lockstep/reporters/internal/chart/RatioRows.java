package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.reporters.internal.chart.draw.Ink;
import dev.lockstep.reporters.internal.chart.draw.Picture;
import dev.lockstep.reporters.internal.chart.draw.Scale;
import dev.lockstep.reporters.internal.text.Effect;
import dev.lockstep.reporters.internal.text.Numbers;
import java.awt.Color;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.style.markers.Marker;

/** Ratios with their intervals, against a line at 1, the threshold's band and the gate. */
final class RatioRows {

  /** One ratio. It is NaN if there is none that is fit to show, and then only the text is. */
  record Ratio(Rows.Row text, double value, Interval interval, Color colour, Marker marker) {
    static Ratio of(
        Rows.Row text, Suite suite, @Nullable Comparison c, Color colour, Marker marker) {
      return c != null && Effect.hasRatio(suite, c)
          ? new Ratio(text, c.ratio(), c.ratioInterval(), colour, marker)
          : new Ratio(text, Double.NaN, Interval.UNBOUNDED, colour, marker);
    }
  }

  private RatioRows() {}

  static Picture draw(
      Heading heading,
      List<Ratio> ratios,
      AnalysisOptions options,
      DoubleFunction<String> tick,
      String title) {
    double threshold = options.threshold();
    Double gate = options.failOnSlower();
    DoubleStream landmarks =
        DoubleStream.of(
            1 - 1.5 * threshold, 0.99, 1.01, 1 + 1.5 * threshold, gate == null ? 1 : 1 + gate);
    Scale scale =
        Scales.of(
            DoubleStream.concat(ratios.stream().mapToDouble(Ratio::value), landmarks),
            Scales.ends(ratios.stream().map(Ratio::interval)),
            true);
    Rows rows =
        new Rows(heading::start, ratios.stream().map(Ratio::text).toList(), scale, tick, title);
    rows.band(
        Ink.translucent(Palette.colour(Verdict.EQUIVALENT), 0.2), 1 - threshold, 1 + threshold);
    rows.rule(1, Ink.MUTED);
    String legend = "Grey line: no difference. Band: within " + Numbers.percent(threshold) + ".";
    if (gate != null) {
      rows.rule(1 + gate, Palette.colour(Verdict.SLOWER));
      legend += " Red line: the gate at +" + Numbers.percent(gate) + ".";
    }
    rows.remark(legend + " More stars, less likely to be chance.");
    for (int row = 0; row < ratios.size(); row++) {
      Ratio ratio = ratios.get(row);
      if (Double.isNaN(ratio.value())) {
        rows.remark("A row without a point has no ratio that the data supports.");
      } else {
        rows.estimate(row, ratio.value(), ratio.interval(), ratio.colour(), ratio.marker());
      }
    }
    return rows.picture();
  }
}
