package dev.lockstep.reporters.internal.chart.draw;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Marks with text over them. It has a fixed width, and grows downwards as it is filled. */
public final class Picture {
  /** The empty border. */
  public static final int MARGIN = 20;

  private final int width;
  private final Marks marks = new Marks();
  private final List<Label> labels = new ArrayList<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private double bottom = MARGIN;

  /** Starts an empty picture. */
  public Picture(double width) {
    this.width = (int) Math.ceil(width);
  }

  public int width() {
    return width;
  }

  public int height() {
    return (int) Math.ceil(bottom) + MARGIN;
  }

  public Marks marks() {
    return marks;
  }

  public List<Label> labels() {
    return List.copyOf(labels);
  }

  /** Keeps the explanation of a mark for later, once however often the mark is used. */
  public void remark(String text) {
    remarks.add(text);
  }

  public List<String> remarks() {
    return List.copyOf(remarks);
  }

  /** Adds an arrowhead that points from a place at the end of an axis by {@code dx, dy}. */
  public void arrowhead(Color colour, double x, double y, double dx, double dy) {
    marks.area(
        colour,
        new double[] {x + dx, x + 0.6 * dy, x - 0.6 * dy},
        new double[] {y + dy, y + 0.6 * dx, y - 0.6 * dx});
    remark("An arrowhead points to a value beyond the axis.");
  }

  /** Adds room at the bottom, and returns where that room starts. */
  public double grow(double height) {
    double top = bottom;
    bottom += height;
    return top;
  }

  /** Adds a line of text. */
  public void add(Label label) {
    if (!label.text().isBlank()) {
      labels.add(label);
    }
  }

  /** Adds lines of text, one below the other, whose middle is at {@code y}. */
  public void add(List<String> lines, Face face, Color colour, double x, double y) {
    double first = y - (lines.size() - 1) * face.lineHeight() / 2;
    for (int i = 0; i < lines.size(); i++) {
      add(new Label(lines.get(i), face, colour, x, first + i * face.lineHeight()));
    }
  }

  /** Adds text at the bottom, over the whole width. */
  public void paragraph(String text, Face face, Color colour) {
    List<String> lines = face.wrap(text, width - 2 * MARGIN, 4);
    double height = lines.size() * face.lineHeight() + 3;
    add(lines, face, colour, MARGIN, grow(height) + height / 2);
  }

  void paint(Graphics2D g) {
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    marks.paint(g, width, height());
    labels.forEach(label -> label.paint(g));
  }
}
