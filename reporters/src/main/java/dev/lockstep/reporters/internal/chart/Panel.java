package dev.lockstep.reporters.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** An XChart chart whose plot covers a given area of a picture, with the ticks' texts around it. */
final class Panel extends XYChart {
  /** From the plot to the texts of its ticks. */
  private static final int TICK_GAP = 8;

  /** XChart leaves out a tick's text that does not fit into the chart. */
  private static final int PADDING = 60;

  private static final Color CLEAR = new Color(0, true);

  private final Rectangle area;
  private final Edge x;
  private final Edge y;

  Panel(Rectangle area, Axis across, Axis upwards) {
    super(area.width + 4 * PADDING, area.height + 3 * PADDING);
    this.area = area;
    x = new Edge(across, area.width, true);
    y = new Edge(upwards, area.height, false);
    styler.setLegendVisible(false).setChartTitleVisible(false).setChartPadding(PADDING);
    styler.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR);
    styler.setPlotBorderVisible(false).setPlotContentSize(1);
    styler.setPlotMargin(0).setPlotTicksMarksVisible(false).setAxisTitlesVisible(false);
    styler.setPlotGridLinesColor(Ink.GRID).setPlotGridLinesStroke(new BasicStroke(1));
    styler.setAxisTicksLineVisible(false).setAxisTickMarkLength(0).setAxisTicksMarksVisible(false);
    styler.setAxisTickLabelsFont(Face.SMALL.font()).setAxisTickLabelsColor(Ink.MUTED);
    styler.setXAxisTickMarkSpacingHint(85).setYAxisTickMarkSpacingHint(55);
    styler.setAxisTickPadding(TICK_GAP).setYAxisLabelAlignment(TextAlignment.Right);
    // This aligns the tops of the texts. Their bottoms differ with the letters of a unit.
    styler.setXAxisLabelAlignmentVertical(TextAlignment.Right);
    styler.setXAxisMin(x.end(-1)).setXAxisMax(x.end(1));
    styler.setYAxisMin(y.end(-1)).setYAxisMax(y.end(1));
    styler.setXAxisLogarithmic(across.scale().logarithmic());
    styler.setYAxisLogarithmic(upwards.scale().logarithmic());
    setCustomXAxisTickLabelsFormatter(x::text);
    setCustomYAxisTickLabelsFormatter(y::text);
    // If all data are evenly spaced, XChart puts its ticks on them and not on round values.
    addSeries("uneven", x.uneven(), y.uneven()).setEnabled(false);
    fit();
  }

  /** XChart sizes the plot from the chart, and finds the room for its ticks only as it paints. */
  private void fit() {
    Graphics2D scratch = Picture.graphics(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB));
    for (int attempt = 0; attempt < 3; attempt++) {
      paint(scratch, getWidth(), getHeight());
      setWidth(getWidth() + (int) Math.round(area.width + 2 - plot.getBounds().getWidth()));
      setHeight(getHeight() + (int) Math.round(area.height + 2 - plot.getBounds().getHeight()));
    }
    scratch.dispose();
  }

  /** Adds a series, with each value that is off its axis at the nearer end. */
  XYSeries series(XYSeries.XYSeriesRenderStyle style, double[] xs, double[] ys) {
    XYSeries series = addSeries(Integer.toString(seriesMap.size()), x.data(xs), y.data(ys));
    series.setXYSeriesRenderStyle(style).setMarker(SeriesMarkers.NONE);
    series.setLineStyle(SeriesLines.NONE);
    return series;
  }

  /** Returns the texts of the ticks, whoever writes them. */
  List<PlacedText> ticks() {
    List<PlacedText> ticks = new ArrayList<>(x.labels());
    ticks.addAll(y.labels());
    return ticks;
  }

  void paint(Graphics2D picture) {
    x.paintOwn(picture);
    y.paintOwn(picture);
    Graphics2D g = (Graphics2D) picture.create();
    Rectangle2D bounds = plot.getBounds();
    g.translate(area.getCenterX() - bounds.getCenterX(), area.getCenterY() - bounds.getCenterY());
    paint(g, getWidth(), getHeight());
    g.dispose();
  }

  /** One axis, as XChart is told of it. */
  private final class Edge {
    private final Axis axis;
    private final Scale scale;
    private final double length;
    private final boolean horizontal;
    private final boolean own;
    private final List<Double> ticks = new ArrayList<>();

    /** XChart rounds ticks to ten decimals, so it gets values in units of this power of ten. */
    private final int exponent;

    Edge(Axis axis, double length, boolean horizontal) {
      this.axis = axis;
      this.scale = axis.scale();
      this.length = length;
      this.horizontal = horizontal;
      own = axis.ownTicks(length, horizontal).map(ticks::addAll).isPresent();
      exponent = (int) Math.floor(Math.log10(scale.max() - scale.min()));
    }

    double[] data(double... values) {
      return Arrays.stream(values).map(scale::hold).map(this::datum).toArray();
    }

    private double datum(double value) {
      return value / Math.pow(10, exponent);
    }

    double[] uneven() {
      return new double[] {end(1), (end(-1) + end(1)) / 2};
    }

    /** Returns an end a pixel further out, since XChart drops a tick or line on the very edge. */
    double end(int direction) {
      double[] ends = data(scale.min(), scale.max());
      double end = ends[direction < 0 ? 0 : 1];
      return scale.logarithmic()
          ? end * Math.pow(ends[1] / ends[0], direction / length)
          : end + (ends[1] - ends[0]) * direction / length;
    }

    /**
     * XChart asks for the ticks in ascending order, anew with each attempt to place them. It places
     * none if all texts are the same.
     */
    String text(double datum) {
      if (own) {
        return "";
      }
      double value = BigDecimal.valueOf(datum).scaleByPowerOfTen(exponent).doubleValue();
      if (!ticks.isEmpty() && value <= ticks.get(ticks.size() - 1)) {
        ticks.clear();
      }
      ticks.add(value);
      return axis.text().apply(value);
    }

    List<PlacedText> labels() {
      return ticks.stream()
          .filter(tick -> own || (datum(tick) > end(-1) && datum(tick) < end(1)))
          .map(this::label)
          .filter(label -> !label.text().isEmpty())
          .toList();
    }

    private PlacedText label(double tick) {
      String text = axis.text().apply(tick);
      return horizontal
          ? new PlacedText(text, Face.SMALL, Ink.MUTED, at(tick), area.getMaxY() + 13).centred()
          : new PlacedText(text, Face.SMALL, Ink.MUTED, area.x - TICK_GAP, at(tick)).rightAligned();
    }

    private double at(double value) {
      double offset = scale.fraction(value) * length;
      return horizontal ? area.x + offset : area.getMaxY() - offset;
    }

    void paintOwn(Graphics2D g) {
      for (double tick : own ? ticks : List.<Double>of()) {
        g.setColor(Ink.GRID);
        g.fill(
            horizontal
                ? new Rectangle2D.Double(at(tick) - 0.5, area.y, 1, area.height)
                : new Rectangle2D.Double(area.x, at(tick) - 0.5, area.width, 1));
        label(tick).paint(g);
      }
    }
  }
}
