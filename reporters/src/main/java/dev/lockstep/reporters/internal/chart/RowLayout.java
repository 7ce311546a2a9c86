package dev.lockstep.reporters.internal.chart;

import dev.lockstep.reporters.internal.document.Text;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * The layout of most charts: names on the left, a plot, and figures on the right. XChart has no
 * categories on its upright axis, and neither wraps nor colours the text of a tick.
 */
final class RowLayout {
  /** The most functions in one chart. */
  static final int MOST = 100;

  /** The width of a name before it is wrapped: about 45 characters. */
  static final double NAME_WIDTH = 330;

  private static final double PLOT_WIDTH = 460;
  private static final double FIGURE_WIDTH = 560;
  private static final int GAP = 24;
  private static final int MANY = 30;

  /** The texts of one row. */
  record Caption(String name, Text figure) {}

  private RowLayout() {}

  /** Adds the texts and an empty plot at the bottom of a picture that is wide enough. */
  static Marks lay(DoubleFunction<Picture> ofWidth, List<Caption> rows, Axis axis, String title) {
    int count = rows.size();
    // Among many rows, one wrapped name would make the picture much longer.
    double nameWidth = count > MANY ? 2 * NAME_WIDTH : NAME_WIDTH;
    List<List<String>> names = rows.stream().map(r -> wrap(r.name(), nameWidth)).toList();
    List<List<String>> figures =
        rows.stream().map(r -> wrap(r.figure().text(), FIGURE_WIDTH)).toList();
    int left = Picture.MARGIN + widest(names) + GAP;
    int beside = GAP + Math.max(GAP, widest(figures)) + Picture.MARGIN;
    Picture picture = ofWidth.apply(left + PLOT_WIDTH + beside);
    int right = picture.width() - beside;
    int lines = Math.max(tallest(names), tallest(figures));
    int height =
        Math.max(count > MANY ? 20 : count > 8 ? 30 : 42, lines * Face.BODY.lineHeight() + 4);
    picture.grow(count > MANY ? 22 : 0);
    int top = picture.grow(count * height);
    for (int i = 0; i < count; i++) {
      if (i % 2 == 0) {
        int edge = Picture.MARGIN / 2;
        picture.fill(Ink.STRIPE, edge, top + i * height, picture.width() - 2 * edge, height);
      }
      double y = top + (i + 0.5) * height;
      Color colour = Palette.colour(rows.get(i).figure().tone());
      picture.add(names.get(i), Face.BODY, Ink.TEXT, Picture.MARGIN, y);
      picture.add(figures.get(i), Face.BODY, colour, right + GAP, y);
    }
    Rectangle area = new Rectangle(left, top, right - left, count * height);
    Marks marks = Marks.inRows(picture, area, count, axis);
    for (PlacedText tick : count > MANY ? marks.ticks() : List.<PlacedText>of()) {
      picture.add(new PlacedText(tick.text(), tick.face(), tick.colour(), tick.x(), top - 13));
    }
    picture.axisTitle(area, title);
    return marks;
  }

  static List<String> wrap(String text, double width) {
    return Face.BODY.wrap(text, width, 3);
  }

  static int widest(List<List<String>> texts) {
    return (int) Math.ceil(texts.stream().mapToDouble(Face.BODY::width).max().orElse(0));
  }

  static int tallest(List<List<String>> texts) {
    return texts.stream().mapToInt(List::size).max().orElse(1);
  }
}
