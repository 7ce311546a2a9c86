package dev.lockstep.reporters.internal.chart.draw;

import java.awt.Color;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * A scale laid over a picture, with its minimum at {@code from} and its maximum at {@code to}.
 * XChart's own axes cannot be told where to put a tick, and clip or overlap long labels.
 *
 * @param preferredTicks ascending values that replace the round ones if their texts fit
 */
public record Axis(
    Scale scale,
    DoubleFunction<String> tickText,
    double from,
    double to,
    List<Double> preferredTicks) {

  /** Creates an axis whose ticks are round values. */
  public Axis(Scale scale, DoubleFunction<String> tickText, double from, double to) {
    this(scale, tickText, from, to, List.of());
  }

  /** Returns the position of a value in the picture. */
  public double at(double value) {
    return from + scale.fraction(value) * (to - from);
  }

  /** Draws this as a horizontal axis: grid lines, and below them the ticks' texts. */
  public void drawBelow(Picture picture, double top, double bottom) {
    for (double tick : ticks(true)) {
      picture.marks().line(Ink.GRID, 1, at(tick), top, at(tick), bottom);
    }
    picture.marks().line(Ink.FAINT, 1, from, bottom, to, bottom);
    labelAt(picture, bottom + 13);
  }

  /** Writes the ticks' texts of a horizontal axis at a height. */
  public void labelAt(Picture picture, double y) {
    for (double tick : ticks(true)) {
      picture.add(new Label(tickText.apply(tick), Face.SMALL, Ink.MUTED, at(tick), y).centred());
    }
  }

  /** Draws this as a vertical axis: grid lines, and left of them the ticks' texts. */
  public void drawBeside(Picture picture, double left, double right) {
    for (double tick : ticks(false)) {
      picture.marks().line(Ink.GRID, 1, left, at(tick), right, at(tick));
      picture.add(
          new Label(tickText.apply(tick), Face.SMALL, Ink.MUTED, left - 8, at(tick))
              .rightAligned());
    }
  }

  /** On a vertical axis, points to a value if it is off the scale. */
  public void pointBeyond(Picture picture, Color colour, double x, double value) {
    if (value < scale.min() || value > scale.max()) {
      double outwards = value > scale.max() ? -6 : 6;
      picture.arrowhead(colour, x, at(value), 0, outwards);
    }
  }

  /** Returns the room that {@link #drawBeside} takes for its texts. */
  public double widthBeside() {
    return Face.SMALL.width(ticks(false).stream().map(tickText::apply).toList()) + 8;
  }

  private List<Double> ticks(boolean horizontal) {
    if (!preferredTicks.isEmpty() && fit(preferredTicks, horizontal)) {
      return preferredTicks;
    }
    for (int count = 10; count > 0; count--) {
      List<Double> ticks = scale.ticks(count);
      if (fit(ticks, horizontal)) {
        return ticks;
      }
    }
    return List.of();
  }

  private boolean fit(List<Double> ticks, boolean horizontal) {
    for (int i = 1; i < ticks.size(); i++) {
      double a = ticks.get(i - 1);
      double b = ticks.get(i);
      double needed =
          horizontal
              ? (Face.SMALL.width(tickText.apply(a)) + Face.SMALL.width(tickText.apply(b))) / 2 + 14
              : Face.SMALL.lineHeight() - 1;
      if (Math.abs(at(b) - at(a)) < needed) {
        return false;
      }
    }
    return true;
  }
}
