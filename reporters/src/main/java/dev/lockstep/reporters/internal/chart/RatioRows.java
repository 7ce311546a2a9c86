package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.reporters.internal.chart.draw.Axis;
import dev.lockstep.reporters.internal.chart.draw.Ink;
import dev.lockstep.reporters.internal.chart.draw.Marks;
import dev.lockstep.reporters.internal.chart.draw.Picture;
import dev.lockstep.reporters.internal.chart.draw.Scale;
import dev.lockstep.reporters.internal.text.Effect;
import dev.lockstep.reporters.internal.text.Numbers;
import dev.lockstep.reporters.internal.text.Phrases;
import java.awt.Color;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.style.markers.Marker;

/** Ratios with their intervals, against a line at 1, the threshold's band and the gate. */
final class RatioRows {

  /** Over a smaller factor a logarithmic axis is all but linear, and has too few round values. */
  private static final double NARROW = 2;

  /** One ratio. It is NaN if there is none that is fit to show, and then only the text is. */
  record Ratio(
      RowLayout.Caption text, double value, Interval interval, Color colour, Marker marker) {
    static Ratio of(
        RowLayout.Caption text, Suite suite, @Nullable Comparison c, Color colour, Marker marker) {
      return c != null && Effect.hasPoint(suite, c) && !Phrases.withheld(c)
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
    Scale range =
        Ranges.of(
            DoubleStream.concat(ratios.stream().mapToDouble(Ratio::value), landmarks),
            Ranges.ends(ratios.stream().map(Ratio::interval)),
            true);
    boolean wide = range.max() > NARROW * range.min();
    Marks marks =
        RowLayout.lay(
            heading::start,
            ratios.stream().map(Ratio::text).toList(),
            new Axis(new Scale(range.min(), range.max(), wide), tick),
            title + (wide ? " (log scale, " : " (") + "right is slower)");
    Picture picture = marks.picture();
    double last = ratios.size() - 0.5;
    Color band = Ink.translucent(Palette.colour(Verdict.EQUIVALENT), 0.2);
    marks.box(band, -0.5, last, 1 - threshold, 1 + threshold);
    marks.line(Ink.MUTED, 1.2, -0.5, last, 1, 1);
    String legend = "Grey line: no difference. Band: within " + Numbers.percent(threshold) + ".";
    if (gate != null) {
      marks.line(Palette.colour(Verdict.SLOWER), 1.2, -0.5, last, 1 + gate, 1 + gate);
      legend += " Red line: the gate at +" + Numbers.percent(gate) + ".";
    }
    picture.remark(legend + " More stars, less likely to be chance.");
    for (int row = 0; row < ratios.size(); row++) {
      Ratio ratio = ratios.get(row);
      if (Double.isNaN(ratio.value())) {
        picture.remark("A row without a point has no ratio that the data supports.");
      } else {
        marks.estimate(ratio.colour(), ratio.marker(), row, ratio.value(), ratio.interval());
      }
    }
    return picture;
  }
}
