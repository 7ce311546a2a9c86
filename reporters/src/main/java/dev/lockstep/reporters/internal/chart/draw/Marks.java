package dev.lockstep.reporters.internal.chart.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.Arrays;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * The lines, areas and points of a picture, as the series of one XChart chart whose plot fills the
 * picture. Positions are the picture's, and a later mark covers an earlier one.
 */
public final class Marks {
  private final XYChart chart = new XYChart(1, 1);

  Marks() {
    XYStyler styler = chart.getStyler();
    styler.setLegendVisible(false).setChartTitleVisible(false).setChartPadding(0);
    styler.setChartBackgroundColor(Color.WHITE).setPlotBackgroundColor(Color.WHITE);
    styler.setPlotBorderVisible(false).setPlotContentSize(1);
    styler.setAxisTicksVisible(false).setAxisTitlesVisible(false).setPlotMargin(0);
    styler.setPlotGridLinesVisible(false).setPlotTicksMarksVisible(false);
    // XChart places even hidden ticks, unless there is no room for one.
    styler.setXAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    styler.setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
  }

  /** Adds a straight line. */
  public void line(Color colour, double width, double x1, double y1, double x2, double y2) {
    line(colour, width, new double[] {x1, x2}, new double[] {y1, y2});
  }

  /** Adds a line through the points. */
  public void line(Color colour, double width, double[] xs, double[] ys) {
    series(XYSeriesRenderStyle.Line, xs, ys)
        .setLineColor(colour)
        .setLineStyle(
            new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
  }

  /** Adds a filled rectangle between two corners. */
  public void box(Color colour, double x1, double y1, double x2, double y2) {
    area(colour, new double[] {x1, x2, x2, x1}, new double[] {y1, y1, y2, y2});
  }

  /** Adds a filled polygon. */
  public void area(Color colour, double[] xs, double[] ys) {
    series(XYSeriesRenderStyle.PolygonArea, xs, ys).setFillColor(colour);
  }

  /** Adds the area between two lines. */
  public void ribbon(Color colour, double[] xs, double[] lows, double[] highs) {
    area(colour, thereAndBack(xs, xs), thereAndBack(lows, highs));
  }

  private static double[] thereAndBack(double[] there, double[] back) {
    double[] path = Arrays.copyOf(there, there.length + back.length);
    for (int i = 0; i < back.length; i++) {
      path[path.length - 1 - i] = back[i];
    }
    return path;
  }

  /** Adds one point. */
  public void point(Color colour, Marker shape, int size, double x, double y) {
    points(colour, shape, size, new double[] {x}, new double[] {y});
  }

  /** Adds points of one size. */
  public void points(Color colour, Marker shape, int size, double[] xs, double[] ys) {
    // XChart has one marker size for a whole chart.
    Marker sized =
        new Marker() {
          @Override
          public void paint(Graphics2D g, double x, double y, int chartSize) {
            shape.paint(g, x, y, size);
          }
        };
    series(XYSeriesRenderStyle.Scatter, xs, ys).setMarker(sized).setMarkerColor(colour);
  }

  private XYSeries series(XYSeriesRenderStyle style, double[] xs, double[] ys) {
    String name = Integer.toString(chart.getSeriesMap().size());
    XYSeries series = chart.addSeries(name, xs, Arrays.stream(ys).map(y -> -y).toArray());
    series.setXYSeriesRenderStyle(style).setMarker(SeriesMarkers.NONE);
    series.setLineStyle(SeriesLines.NONE);
    return series;
  }

  void paint(Graphics2D g, int width, int height) {
    XYStyler styler = chart.getStyler();
    styler.setXAxisMin(0.0).setXAxisMax((double) width);
    styler.setYAxisMin((double) -height).setYAxisMax(0.0);
    chart.paint(g, width, height);
  }
}
