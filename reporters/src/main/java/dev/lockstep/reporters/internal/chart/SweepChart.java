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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
    Axis across = across(sweep, left + 16, picture.width() - 90);
    upwards.drawBeside(picture, left, across.to());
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
      }
      upwards.pointBeyond(picture, look.colour(), x, value);
    }
    if (upwards.scale().contains(mean)) {
      marks.point(look.colour(), look.marker(), 8, x, upwards.at(mean));
    }
  }

  private static double mean(Sweep.Point point, Quantity quantity) {
    return quantity.of(point.function().mean());
  }

  /** A logarithmic axis has no place for zero, which is put a decade below the next value. */
  private static Axis across(Sweep sweep, double from, double to) {
    List<Double> values = sweep.points().map(Sweep.Point::value).distinct().sorted().toList();
    double least = values.get(0);
    double most = values.get(values.size() - 1);
    boolean wide = least >= 0 && Scales.wide(values.stream().mapToDouble(value -> value));
    if (!wide || least > 0) {
      return new Axis(Scale.around(least, most, wide), Quantity::number, from, to, values);
    }
    double next = values.get(1);
    return new Axis(
        new Scale(next / 10, Scale.around(next, most, true).max(), true),
        value -> value == 0 ? "0" : value < next ? "" : Quantity.number(value),
        from,
        to,
        values);
  }
}
