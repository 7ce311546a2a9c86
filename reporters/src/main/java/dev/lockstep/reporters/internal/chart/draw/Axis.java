package dev.lockstep.reporters.internal.chart.draw;

import java.util.List;
import java.util.function.DoubleFunction;

/**
 * A scale laid over a picture, with its minimum at {@code from} and its maximum at {@code to}.
 * XChart's own axes cannot be told where to put a tick, and clip or overlap long labels.
 */
public record Axis(Scale scale, DoubleFunction<String> tickText, double from, double to) {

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

  /** Returns the room that {@link #drawBeside} takes for its texts. */
  public double widthBeside() {
    return Face.SMALL.width(ticks(false).stream().map(tickText::apply).toList()) + 8;
  }

  private List<Double> ticks(boolean horizontal) {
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
              : Face.SMALL.lineHeight() + 2;
      if (Math.abs(at(b) - at(a)) < needed) {
        return false;
      }
    }
    return true;
  }
}
