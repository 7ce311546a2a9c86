package dev.lockstep.reporters.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Plots, with backgrounds under them and text over them. It has a fixed width, and grows downwards
 * as it is filled.
 */
public final class Picture {
  /** The empty border. */
  public static final int MARGIN = 20;

  private final int width;
  private final List<Consumer<Graphics2D>> backgrounds = new ArrayList<>();
  private final List<Panel> plots = new ArrayList<>();
  private final List<PlacedText> labels = new ArrayList<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private int bottom = MARGIN;

  /** Starts an empty picture. */
  public Picture(double width) {
    this.width = (int) Math.ceil(width);
  }

  public int width() {
    return width;
  }

  public int height() {
    return bottom + MARGIN;
  }

  /** Returns all text, with that of the ticks. */
  public List<PlacedText> labels() {
    return Stream.concat(plots.stream().flatMap(plot -> plot.ticks().stream()), labels.stream())
        .toList();
  }

  /** Keeps the explanation of a mark for later, once however often the mark is used. */
  public void remark(String text) {
    remarks.add(text);
  }

  /** Ends the picture with the remarks that its marks called for, and then the notes. */
  public Picture finish(List<String> notes) {
    Stream.concat(remarks.stream(), notes.stream())
        .forEach(note -> paragraph(note, Face.SMALL, Ink.MUTED));
    return this;
  }

  /** Adds room at the bottom, and returns where that room starts. */
  public int grow(int height) {
    bottom += height;
    return bottom - height;
  }

  /** Fills a rectangle. */
  public void fill(Color colour, double x, double y, double width, double height) {
    backgrounds.add(
        g -> {
          g.setColor(colour);
          g.fill(new Rectangle2D.Double(x, y, width, height));
        });
  }

  /** Adds the marker that stands beside a name. */
  public void key(Pen pen, double x, double y) {
    backgrounds.add(
        g -> {
          g.setColor(pen.colour());
          pen.marker().paint(g, x, y, 10);
        });
  }

  /** Closes the lowest plot with a line, and adds a title below its ticks. */
  public void axisTitle(Rectangle plot, String title) {
    fill(Ink.FAINT, plot.x, plot.getMaxY() - 0.5, plot.width, 1);
    String line = Face.SMALL.wrap(title, plot.width, 1).get(0);
    add(new PlacedText(line, Face.SMALL, Ink.TEXT, plot.getCenterX(), grow(48) + 34).centred());
  }

  void add(Panel plot) {
    plots.add(plot);
  }

  /** Adds a line of text. */
  public void add(PlacedText label) {
    if (!label.text().isBlank()) {
      labels.add(label);
    }
  }

  /** Adds lines of text, one below the other, whose middle is at {@code y}. */
  public void add(List<String> lines, Face face, Color colour, double x, double y) {
    double first = y - (lines.size() - 1) * face.lineHeight() / 2.0;
    for (int i = 0; i < lines.size(); i++) {
      add(new PlacedText(lines.get(i), face, colour, x, first + i * face.lineHeight()));
    }
  }

  /** Adds text at the bottom, over the whole width. */
  public void paragraph(String text, Face face, Color colour) {
    List<String> lines = face.wrap(text, width - 2 * MARGIN, 4);
    int height = lines.size() * face.lineHeight() + 3;
    add(lines, face, colour, MARGIN, grow(height) + height / 2.0);
  }

  /** Returns graphics that paint in the units of a picture. */
  static Graphics2D graphics(BufferedImage image) {
    Graphics2D g = image.createGraphics();
    g.scale(Png.DENSITY, Png.DENSITY);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    return g;
  }

  /** Paints the picture on white. */
  BufferedImage image() {
    BufferedImage image =
        new BufferedImage(
            width * Png.DENSITY, height() * Png.DENSITY, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D g = graphics(image);
    g.setBackground(Color.WHITE);
    g.clearRect(0, 0, width, height());
    backgrounds.forEach(background -> background.accept(g));
    plots.forEach(plot -> plot.paint(g));
    labels.forEach(label -> label.paint(g));
    g.dispose();
    return image;
  }
}
