package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.reporters.internal.chart.draw.Axis;
import dev.lockstep.reporters.internal.chart.draw.Face;
import dev.lockstep.reporters.internal.chart.draw.Ink;
import dev.lockstep.reporters.internal.chart.draw.Label;
import dev.lockstep.reporters.internal.chart.draw.Picture;
import dev.lockstep.reporters.internal.chart.draw.Scale;
import java.awt.Color;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.knowm.xchart.style.markers.Marker;

/**
 * The samples in the order that they were taken. A few functions of similar speed share a panel;
 * otherwise each has its own, with its own scale.
 */
final class TrialsChart {
  private static final int MOST = 30;
  private static final int MOST_IN_A_PANEL = 4;
  private static final int MOST_POINTS = 250;
  private static final double PLOT_WIDTH = 640;
  private static final double GAP = 16;

  private final SuiteView view;
  private final Quantity quantity;
  private final Timeline timeline;
  private final Picture picture;
  private final Axis across;
  private final int stretch;

  private TrialsChart(SuiteView view, Timeline timeline, Picture picture, double left) {
    this.view = view;
    this.quantity = view.quantity();
    this.timeline = timeline;
    this.picture = picture;
    Scale places = new Scale(0, Math.max(1, timeline.length()), false);
    across = new Axis(places, Quantity::number, left, picture.width() - Picture.MARGIN);
    stretch = Math.max(1, (timeline.length() + MOST_POINTS - 1) / MOST_POINTS);
  }

  static Picture draw(SuiteView view) {
    List<String> notes = view.notes();
    List<FunctionResult> functions = SuiteView.fastest(view.sampled(), MOST, notes);
    boolean shared =
        functions.size() <= MOST_IN_A_PANEL
            && functions.get(functions.size() - 1).mean() <= 2 * functions.get(0).mean();
    List<List<FunctionResult>> panels =
        shared ? List.of(functions) : functions.stream().map(List::of).toList();
    double height = panels.size() == 1 ? 280 : panels.size() <= 6 ? 100 : 76;
    double nameWidth =
        functions.stream().mapToDouble(f -> Face.BODY.width(name(f))).max().orElse(0);
    double tickWidth =
        panels.stream().mapToDouble(p -> upwards(view, p, 0, height).widthBeside()).max().orElse(0);
    double left = Picture.MARGIN + 18 + nameWidth + GAP + tickWidth;
    boolean paired = view.suite().imported().isEmpty();
    String title =
        paired ? "Trials in order: " : "Iterations in order, not measured side by side: ";
    Picture picture =
        view.heading(title + view.quantity().name()).start(left + PLOT_WIDTH + Picture.MARGIN);
    TrialsChart chart = new TrialsChart(view, new Timeline(view.suite(), functions), picture, left);
    panels.forEach(panel -> chart.panel(panel, height));
    chart.numberRounds(paired ? "round" : "fork");
    if (panels.size() > 1) {
      notes.add(0, "Each function has its own scale.");
    }
    if (chart.timeline.joined() > 1) {
      notes.add(0, "A stripe holds " + chart.timeline.joined() + (paired ? " rounds." : " forks."));
    }
    if (chart.stretch > 1) {
      notes.add(0, "Line: the median of up to " + chart.stretch + " samples. Shade: their range.");
    }
    return Heading.finish(picture, notes);
  }

  private static List<String> name(FunctionResult function) {
    return Face.BODY.wrap(function.name(), Rows.NAME_WIDTH, 3);
  }

  private static Axis upwards(
      SuiteView view, List<FunctionResult> panel, double top, double height) {
    Scale scale = Scales.ofSamples(panel, view.quantity());
    return new Axis(scale, view.quantity().ticks(scale), top + height, top);
  }

  private void panel(List<FunctionResult> functions, double height) {
    double top = picture.grow(height + GAP);
    picture.marks().box(Ink.STRIPE, across.from(), top, across.to(), top + height);
    for (int round = 1; round < timeline.rounds(); round += 2) {
      picture
          .marks()
          .box(Ink.tint(Ink.FAINT, 0.25), edge(round), top, edge(round + 1), top + height);
    }
    Axis upwards = upwards(view, functions, top, height);
    upwards.drawBeside(picture, across.from(), across.to());
    for (int i = 0; i < functions.size(); i++) {
      FunctionResult function = functions.get(i);
      // The names are in the order of the lines, of which the fastest is lowest in time.
      double y =
          top
              + height / 2
              + (i - (functions.size() - 1) / 2.0) * (quantity.base().rate() ? 56 : -56);
      Marker marker = view.palette().marker(function.name());
      picture.marks().point(view.colour(function), marker, 10, Picture.MARGIN + 5, y);
      picture.add(name(function), Face.BODY, Ink.TEXT, Picture.MARGIN + 18, y);
      for (int round = 0; round < timeline.rounds(); round++) {
        List<Timeline.Stretch> stretches = timeline.stretches(function.name(), round, stretch);
        if (!stretches.isEmpty()) {
          trace(stretches, upwards, view.colour(function), marker);
        }
      }
    }
  }

  private void trace(List<Timeline.Stretch> stretches, Axis upwards, Color colour, Marker marker) {
    double[] xs = stretches.stream().mapToDouble(s -> across.at(s.place())).toArray();
    double[] medians = heights(stretches, Timeline.Stretch::median, upwards);
    if (stretch > 1) {
      double[] lows = heights(stretches, Timeline.Stretch::min, upwards);
      double[] highs = heights(stretches, Timeline.Stretch::max, upwards);
      picture.marks().ribbon(Ink.translucent(colour, 0.28), xs, lows, highs);
    }
    picture.marks().line(colour, 1.3, xs, medians);
    if (timeline.length() <= 100 || xs.length == 1) {
      picture.marks().points(colour, marker, 5, xs, medians);
    }
    for (int i = 0; i < xs.length; i++) {
      upwards.pointBeyond(picture, colour, xs[i], quantity.of(stretches.get(i).min()));
      upwards.pointBeyond(picture, colour, xs[i], quantity.of(stretches.get(i).max()));
    }
  }

  private double[] heights(
      List<Timeline.Stretch> stretches, ToDoubleFunction<Timeline.Stretch> figure, Axis upwards) {
    return stretches.stream().mapToDouble(figure).map(quantity::of).map(upwards::at).toArray();
  }

  private double edge(int round) {
    return across.at(timeline.start(round));
  }

  private void numberRounds(String title) {
    double y = picture.grow(32) - 2;
    double free = 0;
    for (int round = 0; round < timeline.rounds(); round++) {
      double x = (edge(round) + edge(round + 1)) / 2;
      Label number =
          new Label(Integer.toString(round * timeline.joined() + 1), Face.SMALL, Ink.MUTED, x, y)
              .centred();
      if (number.x() >= free) {
        picture.add(number);
        free = number.bounds().getMaxX() + 10;
      }
    }
    double middle = (across.from() + across.to()) / 2;
    picture.add(new Label(title, Face.SMALL, Ink.TEXT, middle, y + 20).centred());
  }
}
