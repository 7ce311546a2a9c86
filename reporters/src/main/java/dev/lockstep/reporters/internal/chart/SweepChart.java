package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.document.Findings;
import dev.lockstep.reporters.internal.document.Legend;
import java.awt.Rectangle;
import java.util.List;
import java.util.Map;

/** Means against a numeric parameter, with a line for each function. */
final class SweepChart {
  private static final int HEIGHT = 380;

  private SweepChart() {}

  static Picture draw(Sweep sweep, Report report, Style style, Palette palette) {
    List<Suite> suites = sweep.points().map(Sweep.Point::suite).toList();
    Quantity quantity = Quantity.of(suites.stream(), style);
    Scale scale = Ranges.ofMeans(sweep.points().map(Sweep.Point::function).toList(), quantity);
    String view = "Means against " + sweep.parameter() + ", with each " + Legend.interval(report);
    Picture picture =
        new Heading(sweep.subject(), view, suites).start(sweep.lines().size() > 8 ? 1100 : 0);
    picture.paragraph(quantity.title(scale), Face.SMALL, Ink.TEXT);
    Axis upwards = quantity.axis(scale);
    int left = Picture.MARGIN + (int) Math.max(40, Marks.widthOfTicks(upwards, HEIGHT));
    Rectangle area =
        new Rectangle(left, picture.grow(HEIGHT + 12) + 12, picture.width() - 90 - left, HEIGHT);
    Axis across = across(sweep);
    Marks marks = Marks.upright(picture, area, across, upwards);
    picture.axisTitle(
        area, sweep.parameter() + (across.scale().logarithmic() ? " (log scale)" : ""));

    for (Map.Entry<String, List<Sweep.Point>> line : sweep.lines().entrySet()) {
      List<Sweep.Point> points = line.getValue();
      boolean oneFunction = points.get(0).function().name().equals(line.getKey());
      marks.line(
          oneFunction ? palette.colour(line.getKey()) : Ink.FAINT,
          1.6,
          points.stream().mapToDouble(Sweep.Point::value).toArray(),
          points.stream().map(Sweep.Point::function).mapToDouble(quantity::mean).toArray());
      for (Sweep.Point point : points) {
        FunctionResult function = point.function();
        Interval interval = quantity.of(function.confidenceInterval());
        marks.estimate(
            palette.pen(function.name()), point.value(), quantity.mean(function), interval);
      }
    }
    ColourKey.draw(
        picture, sweep.points().map(p -> palette.meaning(p.function().name())).distinct().toList());
    return picture.finish(Findings.inBrief(report, suites));
  }

  /** A logarithmic axis has no place for zero, which is put a decade below the next value. */
  private static Axis across(Sweep sweep) {
    List<Double> values = sweep.points().map(Sweep.Point::value).distinct().sorted().toList();
    double least = values.get(0);
    double most = values.get(values.size() - 1);
    boolean wide = least >= 0 && Ranges.wide(values.stream().mapToDouble(value -> value));
    if (!wide || least > 0) {
      return new Axis(Scale.around(least, most, wide), Quantity::number, values);
    }
    double next = values.get(1);
    return new Axis(
        new Scale(next / 10, Scale.around(next, most, true).max(), true),
        value -> value == 0 ? "0" : value < next ? "" : Quantity.number(value),
        values);
  }
}
