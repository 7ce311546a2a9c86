package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.Interval;
import dev.lockstep.reporters.internal.chart.draw.Axis;
import dev.lockstep.reporters.internal.chart.draw.Face;
import dev.lockstep.reporters.internal.chart.draw.Ink;
import dev.lockstep.reporters.internal.chart.draw.Label;
import dev.lockstep.reporters.internal.chart.draw.Marks;
import dev.lockstep.reporters.internal.chart.draw.Picture;
import dev.lockstep.reporters.internal.chart.draw.Scale;
import java.awt.Color;
import java.util.List;
import java.util.function.DoubleFunction;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The layout of most charts: names on the left, marks along one axis, figures on the right. */
final class Rows {
  /** The most functions in one chart. */
  static final int MOST = 100;

  /** The width of a name before it is wrapped: about 45 characters. */
  static final double NAME_WIDTH = 330;

  private static final double PLOT_WIDTH = 460;
  private static final double FIGURE_WIDTH = 560;
  private static final double GAP = 24;
  private static final int MANY = 30;
  private static final int POINT = 9;

  /** The texts of one row. */
  record Row(String name, String figure, Color figureColour) {
    Row(String name, String figure) {
      this(name, figure, Ink.TEXT);
    }
  }

  private final Picture picture;
  private final Axis axis;
  private final double top;
  private final double rowHeight;
  private final int count;

  /** Lays out all text and the grid, at the bottom of a picture that is wide enough. */
  Rows(
      DoubleFunction<Picture> ofWidth,
      List<Row> rows,
      Scale scale,
      DoubleFunction<String> tick,
      String title) {
    // Among many rows, one wrapped name would make the picture much longer.
    double nameWidth = rows.size() > MANY ? 2 * NAME_WIDTH : NAME_WIDTH;
    List<List<String>> names = rows.stream().map(r -> wrap(r.name(), nameWidth)).toList();
    List<List<String>> figures = rows.stream().map(r -> wrap(r.figure(), FIGURE_WIDTH)).toList();
    double left = Picture.MARGIN + widest(names) + GAP;
    double beside = GAP + Math.max(GAP, widest(figures)) + Picture.MARGIN;
    picture = ofWidth.apply(left + PLOT_WIDTH + beside);
    axis = new Axis(scale, tick, left, picture.width() - beside);
    count = rows.size();
    int lines = Math.max(tallest(names), tallest(figures));
    rowHeight =
        Math.max(count > MANY ? 20 : count > 8 ? 30 : 42, lines * Face.BODY.lineHeight() + 4);
    if (count > MANY) {
      axis.labelAt(picture, picture.grow(22) + 9);
    }
    top = picture.grow(count * rowHeight);
    for (int i = 0; i < count; i++) {
      if (i % 2 == 0) {
        double edge = Picture.MARGIN / 2.0;
        marks().box(Ink.STRIPE, edge, y(i - 0.5), picture.width() - edge, y(i + 0.5));
      }
      picture.add(names.get(i), Face.BODY, Ink.TEXT, Picture.MARGIN, y(i));
      picture.add(figures.get(i), Face.BODY, rows.get(i).figureColour(), axis.to() + GAP, y(i));
    }
    axis.drawBelow(picture, top, bottom());
    double middle = (axis.from() + axis.to()) / 2;
    picture.add(new Label(title, Face.SMALL, Ink.TEXT, middle, picture.grow(48) + 34).centred());
  }

  private static List<String> wrap(String text, double width) {
    return Face.BODY.wrap(text, width, 3);
  }

  private static double widest(List<List<String>> texts) {
    return texts.stream().mapToDouble(Face.BODY::width).max().orElse(0);
  }

  private static int tallest(List<List<String>> texts) {
    return texts.stream().mapToInt(List::size).max().orElse(1);
  }

  Picture picture() {
    return picture;
  }

  Scale scale() {
    return axis.scale();
  }

  void remark(String text) {
    picture.remark(text);
  }

  Marks marks() {
    return picture.marks();
  }

  double x(double value) {
    return axis.at(value);
  }

  /** Returns the middle of a row; a fraction is a place between rows. */
  double y(double row) {
    return top + (row + 0.5) * rowHeight;
  }

  private double bottom() {
    return y(count - 0.5);
  }

  /** Draws a line across all rows. */
  void rule(double value, Color colour) {
    marks().line(colour, 1.2, x(value), top, x(value), bottom());
  }

  /** Shades a range across all rows. */
  void band(Color colour, double low, double high) {
    marks().box(colour, x(low), top, x(high), bottom());
  }

  /** Draws an interval with caps, or with an arrowhead where it leaves the scale. */
  void interval(double row, Interval interval, Color colour) {
    if (interval.bounded()) {
      marks().line(colour, 1.8, x(interval.low()), y(row), x(interval.high()), y(row));
      for (double end : new double[] {interval.low(), interval.high()}) {
        if (!offScale(row, end, colour)) {
          marks().line(colour, 1.8, x(end), y(row) - 5, x(end), y(row) + 5);
        }
      }
    }
  }

  /** Draws an interval that stands out against a bar of any colour. */
  void outlinedInterval(int row, Interval interval) {
    if (interval.bounded()) {
      marks().line(Color.WHITE, 3.6, x(interval.low()), y(row), x(interval.high()), y(row));
    }
    interval(row, interval, Ink.TEXT);
  }

  /** Draws a value with its interval. Without one it is a ring, lest it look exact. */
  void estimate(int row, double value, Interval interval, Color colour, Marker marker) {
    if (x(interval.high()) - x(interval.low()) > POINT) {
      interval(row, interval, colour);
    }
    if (!offScale(row, value, colour)) {
      marks()
          .point(
              colour, interval.bounded() ? marker : SeriesMarkers.CIRCLE, POINT, x(value), y(row));
      if (!interval.bounded()) {
        marks().point(Color.WHITE, SeriesMarkers.CIRCLE, POINT - 4, x(value), y(row));
        remark("A ring is a value for which the data gives no interval.");
      }
    }
  }

  /** Points to a value that is off the scale, and returns whether it is. */
  boolean offScale(double row, double value, Color colour) {
    if (axis.scale().contains(value)) {
      return false;
    }
    double outwards = value < axis.scale().min() ? -8 : 8;
    picture.arrowhead(colour, x(value), y(row), outwards, 0);
    return true;
  }
}
