package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.FunctionResult;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The samples in the order that they were taken. A few functions of similar speed share a panel;
 * otherwise each has its own, with its own scale.
 */
record TrialsChart(SuiteView view, Timeline timeline) {
  private static final int MOST = 30;
  private static final int MOST_IN_A_PANEL = 4;

  private static final double PLOT_WIDTH = 640;
  private static final int GAP = 16;

  static Picture draw(SuiteView view) {
    List<String> notes = view.notes();
    List<FunctionResult> functions = SuiteView.fastest(view.sampled(), MOST, notes);
    boolean shared =
        functions.size() == 1
            || (functions.size() <= MOST_IN_A_PANEL
                && functions.get(functions.size() - 1).mean() <= 2 * functions.get(0).mean());
    List<List<FunctionResult>> panels =
        shared ? List.of(functions) : functions.stream().map(List::of).toList();
    int height = panels.size() == 1 ? 280 : panels.size() <= 6 ? 100 : 76;
    List<List<String>> names =
        functions.stream().map(f -> RowLayout.wrap(f.name(), RowLayout.NAME_WIDTH)).toList();
    int nameWidth = shared ? 0 : 18 + RowLayout.widest(names) + GAP;
    double tickWidth =
        panels.stream()
            .mapToDouble(p -> Marks.widthOfTicks(upwards(view, p), height))
            .max()
            .orElse(0);
    int left = Picture.MARGIN + nameWidth + (int) tickWidth;
    boolean paired = view.suite().measured().imported().isEmpty();
    String title =
        paired ? "Trials in order: " : "Iterations in order, not measured side by side: ";
    Picture picture =
        view.heading(title + view.quantity().name()).start(left + PLOT_WIDTH + Picture.MARGIN);
    Timeline timeline = new Timeline(view.suite(), functions);
    TrialsChart chart = new TrialsChart(view, timeline);
    int width = picture.width() - 2 * Picture.MARGIN - left;
    for (int i = 0; i < panels.size(); i++) {
      boolean last = i == panels.size() - 1;
      Rectangle area = new Rectangle(left, picture.grow(height + (last ? 0 : GAP)), width, height);
      chart.panel(picture, area, panels.get(i), last);
      if (!shared) {
        picture.key(view.pen(functions.get(i)), Picture.MARGIN + 5, area.getCenterY());
        picture.add(names.get(i), Face.BODY, Ink.TEXT, Picture.MARGIN + 18, area.getCenterY());
      }
      if (last) {
        picture.axisTitle(area, paired ? "round" : "fork");
      }
    }
    if (shared) {
      // Beside a shared axis, a name would read as the label of the tick next to it.
      ColourKey.draw(
          picture, functions.stream().map(f -> view.palette().meaning(f.name())).toList());
    } else {
      notes.add(0, "Each function has its own scale.");
    }
    if (timeline.joined > 1) {
      notes.add(0, "A stripe holds " + timeline.joined + (paired ? " rounds." : " forks."));
    }
    if (timeline.stretch() > 1) {
      notes.add(
          0, "Line: the median of up to " + timeline.stretch() + " samples. Shade: their range.");
    }
    return picture.finish(notes);
  }

  private static Axis upwards(SuiteView view, List<FunctionResult> panel) {
    return view.quantity().axis(Ranges.ofSamples(panel, view.quantity()));
  }

  private void panel(
      Picture picture, Rectangle area, List<FunctionResult> functions, boolean numbered) {
    int rounds = timeline.rounds;
    for (int first = 0; first < rounds; first += timeline.joined) {
      Color stripe = first / timeline.joined % 2 == 0 ? Ink.STRIPE : Ink.tint(Ink.FAINT, 0.25);
      double x = area.x + area.getWidth() * first / rounds;
      picture.fill(stripe, x, area.y, area.getMaxX() - x, area.height);
    }
    // XChart widens its steps until all texts differ, so the ticks fall on whole rounds.
    Axis across =
        new Axis(
            new Scale(0.5, rounds + 0.5, false),
            round -> numbered ? Long.toString(Math.round(round)) : "");
    Marks marks = Marks.upright(picture, area, across, upwards(view, functions));
    marks.hideUprightGrid();
    for (FunctionResult function : functions) {

      for (int first = 0; first < rounds; first += timeline.joined) {
        List<Timeline.Span> stretches =
            timeline.stretches(function.name(), first, timeline.stretch());
        if (!stretches.isEmpty()) {
          trace(stretches, marks, view.pen(function));
        }
      }
    }
  }

  private void trace(List<Timeline.Span> stretches, Marks marks, Pen pen) {
    Color colour = pen.colour();
    double[] places = stretches.stream().mapToDouble(Timeline.Span::place).toArray();
    double[] medians = values(stretches, Timeline.Span::median);
    double[] lows = values(stretches, Timeline.Span::min);
    double[] highs = values(stretches, Timeline.Span::max);
    if (timeline.stretch() > 1) {
      marks.ribbon(Ink.translucent(colour, 0.28), places, lows, highs);
    }
    marks.line(colour, 1.3, places, medians);
    if (timeline.length <= 100 || places.length == 1) {
      marks.points(pen, 5, places, medians);
    }
    for (int i = 0; i < places.length; i++) {
      marks.pointBeyond(colour, places[i], lows[i]);
      marks.pointBeyond(colour, places[i], highs[i]);
    }
  }

  private double[] values(List<Timeline.Span> stretches, ToDoubleFunction<Timeline.Span> figure) {
    return stretches.stream().mapToDouble(figure).map(view.quantity()::of).toArray();
  }
}
