package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.Interval;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * The series of a plot. Each mark has a value, such as a time, at a place, such as a row or a
 * trial. A later mark covers an earlier one.
 */
final class Marks {
  private static final int POINT = 9;
  private static final Polygon ARROWHEAD =
      new Polygon(new int[] {7, 0, 0}, new int[] {0, 4, -4}, 3);

  private final Picture picture;
  private final Panel plot;
  private final Scale scale;
  private final double length;
  private final boolean sideways;
  private final double lastPlace;

  private Marks(Picture picture, Rectangle area, Axis places, Axis values, boolean sideways) {
    this.picture = picture;
    this.sideways = sideways;
    plot = sideways ? new Panel(area, values, places) : new Panel(area, places, values);
    scale = values.scale();
    length = sideways ? area.width : area.height;
    lastPlace = places.scale().max() - 0.5;
    picture.add(plot);
  }

  /** Adds a plot whose values run upwards. */
  static Marks upright(Picture picture, Rectangle area, Axis places, Axis values) {
    return new Marks(picture, area, places, values, false);
  }

  /** Adds a plot whose values run to the right. Its places are the middles of rows, from 0 down. */
  static Marks inRows(Picture picture, Rectangle area, int rows, Axis values) {
    return new Marks(picture, area, Axis.plain(rows), values, true);
  }

  /** Returns the room that the ticks of an upright plot take on its left. */
  static double widthOfTicks(Axis values, int height) {
    Panel trial = new Panel(new Rectangle(100, height), Axis.plain(1), values);
    return -trial.ticks().stream().mapToDouble(PlacedText::x).min().orElse(0);
  }

  /** Leaves out the upright lines of the grid. */
  void hideUprightGrid() {
    plot.getStyler().setPlotGridVerticalLinesVisible(false);
  }

  Picture picture() {
    return picture;
  }

  Scale scale() {
    return scale;
  }

  /** Returns the texts of the ticks. */
  List<PlacedText> ticks() {
    return plot.ticks();
  }

  /** Adds a line through the points. */
  void line(Color colour, double width, double[] places, double[] values) {
    series(XYSeriesRenderStyle.Line, places, values)
        .setLineColor(colour)
        .setLineStyle(stroke(width));
  }

  /** Adds a straight line, unless a value is missing. */
  void line(Color colour, double width, double from, double to, double low, double high) {
    if (!Double.isNaN(low) && !Double.isNaN(high)) {
      line(colour, width, new double[] {from, to}, new double[] {low, high});
    }
  }

  /** Fills the rectangle between two places and two values. */
  void box(Color colour, double from, double to, double low, double high) {
    ribbon(colour, new double[] {from, to}, new double[] {low, low}, new double[] {high, high});
  }

  /** Adds a bar from zero, with its interval. */
  void bar(Color colour, double place, double value, Interval interval) {
    box(colour, place - 0.3, place + 0.3, 0, value);
    // An outline lets the whisker stand out against a bar of any colour.
    line(Color.WHITE, 3.6, place, place, interval.low(), interval.high());
    interval(Ink.TEXT, 1.8, place, interval);
  }

  /** Fills the area between two lines. */
  void ribbon(Color colour, double[] places, double[] lows, double[] highs) {
    series(XYSeriesRenderStyle.PolygonArea, thereAndBack(places, places), thereAndBack(lows, highs))
        .setFillColor(colour);
  }

  /** Adds points of one size. */
  void points(Pen pen, int size, double[] places, double[] values) {
    symbols(pen.colour(), places, values, g -> pen.marker().paint(g, 0, 0, size));
  }

  /**
   * Adds an interval with caps, and with an arrowhead for an end that is off the scale or missing.
   * XChart's error bars are symmetric, and only upright.
   */
  void interval(Color colour, double width, double place, Interval interval) {
    if (!exists(interval)) {
      return;
    }
    double low = Double.isNaN(interval.low()) ? Double.NEGATIVE_INFINITY : interval.low();
    double high = Double.isNaN(interval.high()) ? Double.POSITIVE_INFINITY : interval.high();
    line(colour, width, place, place, low, high);
    for (double end : new double[] {low, high}) {
      if (!pointBeyond(colour, place, end)) {
        symbol(
            colour,
            place,
            end,
            g -> g.fill(stroke(width).createStrokedShape(new Line2D.Double(0, -4.5, 0, 4.5))));
      }
    }
  }

  /** Adds a value with its interval. Without one it is a ring, lest it look exact. */
  void estimate(Pen pen, double place, double value, Interval interval) {
    Color colour = pen.colour();
    double extent = (scale.fraction(interval.high()) - scale.fraction(interval.low())) * length;
    if (extent > POINT || !interval.bounded()) {
      interval(colour, 1.6, place, interval);
    }
    if (pointBeyond(colour, place, value)) {
      return;
    }
    if (exists(interval)) {
      symbol(colour, place, value, g -> pen.marker().paint(g, 0, 0, POINT));
    } else {
      symbol(colour, place, value, g -> SeriesMarkers.CIRCLE.paint(g, 0, 0, POINT));
      symbol(Color.WHITE, place, value, g -> SeriesMarkers.CIRCLE.paint(g, 0, 0, POINT - 4));
      picture.remark("A ring is a value for which the data gives no interval.");
    }
  }

  /** Points to a value that is off the scale, and returns whether it is. */
  boolean pointBeyond(Color colour, double place, double value) {
    if (scale.contains(value)) {
      return false;
    }
    symbol(
        colour,
        place,
        value,
        g -> {
          g.rotate(value < scale.min() ? Math.PI : 0);
          g.fill(ARROWHEAD);
        });
    picture.remark("An arrowhead points to a value beyond the axis.");
    return true;
  }

  private static boolean exists(Interval interval) {
    return Double.isFinite(interval.low()) || Double.isFinite(interval.high());
  }

  /** Paints at a point, with x in the direction of the values. */
  private void symbol(Color colour, double place, double value, Consumer<Graphics2D> painter) {
    Consumer<Graphics2D> turn = g -> g.rotate(sideways ? 0 : -Math.PI / 2);
    symbols(colour, new double[] {place}, new double[] {value}, turn.andThen(painter));
  }

  /** XChart has one marker size for a whole chart, and clips markers at the edge of the plot. */
  private void symbols(
      Color colour, double[] places, double[] values, Consumer<Graphics2D> painter) {
    Marker marker =
        new Marker() {
          @Override
          public void paint(Graphics2D chart, double x, double y, int size) {
            Graphics2D g = (Graphics2D) chart.create();
            g.setClip(null);
            g.translate(x, y);
            painter.accept(g);
            g.dispose();
          }
        };
    series(XYSeriesRenderStyle.Scatter, places, values).setMarker(marker).setMarkerColor(colour);
  }

  private XYSeries series(XYSeriesRenderStyle style, double[] places, double[] values) {
    return sideways
        ? plot.series(style, values, Arrays.stream(places).map(row -> lastPlace - row).toArray())
        : plot.series(style, places, values);
  }

  private static BasicStroke stroke(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  private static double[] thereAndBack(double[] there, double[] back) {
    double[] path = Arrays.copyOf(there, there.length + back.length);
    for (int i = 0; i < back.length; i++) {
      path[path.length - 1 - i] = back[i];
    }
    return path;
  }
}
