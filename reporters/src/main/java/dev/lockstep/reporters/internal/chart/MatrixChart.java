package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.reporters.internal.document.Effect;
import dev.lockstep.reporters.internal.document.Names;
import dev.lockstep.reporters.internal.document.PairTables;
import dev.lockstep.reporters.internal.document.Phrases;
import java.awt.Color;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Every pair as a heat map, which is not XChart's because that takes neither stars nor a colour by
 * verdict. Columns carry the rows' numbers where names would not fit.
 */
final class MatrixChart {
  private static final int MOST = 30;

  private record Tile(String text, Color colour) {}

  private MatrixChart() {}

  static Picture draw(SuiteView view) {
    List<String> notes = view.notes();
    List<FunctionResult> functions = SuiteView.fastest(view.ranked(), MOST, notes);
    int count = functions.size();
    List<List<Tile>> cells = cells(view.suite(), functions);
    List<List<String>> names =
        functions.stream().map(f -> RowLayout.wrap(f.name(), RowLayout.NAME_WIDTH)).toList();
    double nameLeft = Picture.MARGIN + 44;
    double left = nameLeft + RowLayout.widest(names) + 14;
    double textWidth =
        Face.SMALL.width(cells.stream().flatMap(List::stream).map(Tile::text).toList());
    double width = Math.max(textWidth + 10, Math.min(130, 520.0 / count));
    int height =
        Math.max(count > 8 ? 30 : 46, 4 + Face.BODY.lineHeight() * RowLayout.tallest(names));
    Picture picture =
        view.heading("Every pair: the row's time over the column's")
            .start(left + count * width + Picture.MARGIN);
    boolean named = functions.stream().allMatch(f -> Face.STRONG.width(f.name()) < width - 8);
    double header = picture.grow(22) + 9;
    for (int row = 0; row < count; row++) {
      String number = Integer.toString(row + 1);
      String name = functions.get(row).name();
      String title = named ? Names.plain(name) : number;
      double middle = left + (row + 0.5) * width;
      picture.add(new PlacedText(title, Face.STRONG, Ink.TEXT, middle, header).centred());
      double top = picture.grow(height);
      double y = top + height / 2.0;
      picture.add(
          new PlacedText(number, Face.STRONG, Ink.TEXT, Picture.MARGIN + 19, y).rightAligned());
      picture.key(view.palette().pen(name), nameLeft - 12, y);
      picture.add(names.get(row), Face.BODY, Ink.TEXT, nameLeft, y);
      for (int column = 0; column < count; column++) {
        Tile cell = cells.get(row).get(column);
        double x = left + column * width;
        picture.fill(cell.colour(), x + 1, top + 1, width - 2, height - 2);
        picture.add(new PlacedText(cell.text(), Face.SMALL, Ink.TEXT, x + width / 2, y).centred());
      }
    }
    picture.grow(10);
    ColourKey.draw(picture, Stream.of(Verdict.values()).map(MatrixChart::entry).toList());
    PairTables.matrixLegend(view.suite()).forEach(picture::remark);
    return picture.finish(notes);
  }

  private static ColourKey.Meaning entry(Verdict verdict) {
    String text = verdict.name().toLowerCase(Locale.ROOT);
    boolean differs = verdict == Verdict.FASTER || verdict == Verdict.SLOWER;
    Pen pen = new Pen(shade(verdict, 0.7), SeriesMarkers.SQUARE);
    return new ColourKey.Meaning(differs ? "the row is " + text : text, pen);
  }

  private static List<List<Tile>> cells(Suite suite, List<FunctionResult> functions) {
    double widest =
        suite.comparisons().stream()
            .filter(c -> Effect.hasPoint(suite, c))
            .mapToDouble(c -> Math.abs(Math.log(c.ratio())))
            .reduce(Math.log(2), Math::max);
    return functions.stream()
        .map(row -> functions.stream().map(f -> cell(suite, row.name(), f.name(), widest)).toList())
        .toList();
  }

  private static Tile cell(Suite suite, String row, String column, double widest) {
    String text = PairTables.ratio(suite, row, column).text();
    Comparison c = Phrases.between(suite, row, column).orElse(null);
    if (c == null) {
      return new Tile(text, Color.WHITE);
    }
    double strength = Effect.hasPoint(suite, c) ? Math.abs(Math.log(c.ratio())) / widest : 1;
    Verdict ofRow = Phrases.beats(row, c) ? Verdict.FASTER : Verdict.SLOWER;
    return new Tile(text, shade(Phrases.differs(c) ? ofRow : c.verdict(), strength));
  }

  /**
   * Stays light enough for dark text. Only a difference that was shown gets deeper with its size.
   */
  static Color shade(Verdict verdict, double strength) {
    return Ink.tint(
        Palette.colour(verdict),
        switch (verdict) {
          case FASTER, SLOWER -> 0.25 + 0.42 * strength;
          case EQUIVALENT -> 0.3;
          case INCONCLUSIVE -> 0.12;
        });
  }
}
