package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.chart.draw.Axis;
import dev.lockstep.reporters.internal.chart.draw.Face;
import dev.lockstep.reporters.internal.chart.draw.Ink;
import dev.lockstep.reporters.internal.chart.draw.Label;
import dev.lockstep.reporters.internal.chart.draw.Marks;
import dev.lockstep.reporters.internal.chart.draw.Picture;
import dev.lockstep.reporters.internal.chart.draw.Scale;
import dev.lockstep.reporters.internal.text.Legend;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Means against a numeric parameter, with a line for each function. */
final class SweepChart {
  private static final double HEIGHT = 380;

  private SweepChart() {}

  static Picture draw(Sweep sweep, Report report, Style style, Palette palette) {
    List<Suite> suites = sweep.points().map(Sweep.Point::suite).toList();
    Quantity quantity = Quantity.of(suites.stream(), style);
    Scale scale = Scales.ofMeans(sweep.points().map(Sweep.Point::function).toList(), quantity);
    String view = "Means against " + sweep.parameter() + ", with each " + Legend.interval(report);
    Picture picture = new Heading(sweep.subject(), view).start(sweep.lines().size() > 8 ? 1100 : 0);
    picture.paragraph(quantity.title(scale), Face.SMALL, Ink.TEXT);
    double top = picture.grow(HEIGHT + 12) + 12;
    Axis upwards = new Axis(scale, quantity.ticks(scale), top + HEIGHT, top);
    double left = Picture.MARGIN + Math.max(40, upwards.widthBeside());
    Axis across = new Axis(values(sweep), Quantity::number, left, picture.width() - 60);
    upwards.drawBeside(picture, across.from(), across.to());
    across.drawBelow(picture, top, top + HEIGHT);
    String title = sweep.parameter() + (across.scale().logarithmic() ? " (log scale)" : "");
    String line = Face.SMALL.wrap(title, across.to() - left, 1).get(0);
    picture.add(
        new Label(line, Face.SMALL, Ink.TEXT, (left + across.to()) / 2, picture.grow(50) + 34)
            .centred());
    Map<String, ChartLegend.Entry> legend = new LinkedHashMap<>();
    sweep
        .lines()
        .forEach(
            (name, points) -> {
              boolean oneFunction = points.get(0).function().name().equals(name);
              double[] xs = points.stream().mapToDouble(p -> across.at(p.value())).toArray();
              double[] ys =
                  points.stream().mapToDouble(p -> upwards.at(mean(p, quantity))).toArray();
              picture.marks().line(oneFunction ? palette.colour(name) : Ink.FAINT, 1.6, xs, ys);
              for (int i = 0; i < xs.length; i++) {
                FunctionResult function = points.get(i).function();
                String own = function.name();
                ChartLegend.Entry entry =
                    new ChartLegend.Entry(own, palette.colour(own), palette.marker(own));
                legend.putIfAbsent(own, entry);
                point(picture, xs[i], upwards, function, quantity, entry);
              }
            });
    ChartLegend.draw(picture, List.copyOf(legend.values()));
    return Heading.finish(picture, Caveats.of(report, suites));
  }

  private static void point(
      Picture picture,
      double x,
      Axis upwards,
      FunctionResult function,
      Quantity quantity,
      ChartLegend.Entry look) {
    Marks marks = picture.marks();
    Interval interval = quantity.of(function.confidenceInterval());
    double mean = quantity.of(function.mean());
    if (interval.bounded()) {
      marks.line(look.colour(), 1.3, x, upwards.at(interval.low()), x, upwards.at(interval.high()));
    }
    for (double value : new double[] {interval.low(), interval.high(), mean}) {
      double y = upwards.at(value);
      if (upwards.scale().contains(value)) {
        marks.line(look.colour(), 1.3, x - 4, y, x + 4, y);
      } else if (!Double.isNaN(value)) {
        double outwards = value > upwards.scale().max() ? -6 : 6;
        marks.arrowhead(look.colour(), x, y + outwards, 0, -outwards);
        picture.remark(Rows.OFF_SCALE);
      }
    }
    if (upwards.scale().contains(mean)) {
      marks.point(look.colour(), look.marker(), 8, x, upwards.at(mean));
    }
  }

  private static double mean(Sweep.Point point, Quantity quantity) {
    return quantity.of(point.function().mean());
  }

  private static Scale values(Sweep sweep) {
    DoubleSummaryStatistics range =
        sweep.points().mapToDouble(Sweep.Point::value).summaryStatistics();
    boolean wide =
        range.getMin() > 0 && Scales.wide(DoubleStream.of(range.getMin(), range.getMax()));
    return Scale.around(range.getMin(), range.getMax(), wide);
  }
}
