package dev.lockstep.reporters.internal.chart;

import java.util.List;

/** Markers with their meanings, over as many lines as they need. XChart's legend does not wrap. */
final class ColourKey {
  private static final int LINE = 20;
  private static final double INDENT = 18;

  record Meaning(String text, Pen pen) {}

  private ColourKey() {}

  /** Adds the entries at the bottom of the picture. */
  static void draw(Picture picture, List<Meaning> entries) {
    double right = picture.width() - Picture.MARGIN;
    double x = Double.POSITIVE_INFINITY;
    double y = 0;
    for (Meaning entry : entries) {
      String text = Face.BODY.wrap(entry.text(), right - Picture.MARGIN - INDENT, 1).get(0);
      double width = INDENT + Face.BODY.width(text);
      if (x + width > right) {
        x = Picture.MARGIN;
        y = picture.grow(LINE) + LINE / 2.0;
      }
      picture.key(entry.pen(), x + 6, y);
      picture.add(new PlacedText(text, Face.BODY, Ink.TEXT, x + INDENT, y));
      x += width + 24;
    }
    picture.grow(6);
  }
}
