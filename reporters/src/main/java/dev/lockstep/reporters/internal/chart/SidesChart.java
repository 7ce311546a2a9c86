package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.document.Document;
import dev.lockstep.reporters.internal.document.Findings;
import dev.lockstep.reporters.internal.document.Legend;
import dev.lockstep.reporters.internal.document.Names;
import dev.lockstep.reporters.internal.document.Overview;
import dev.lockstep.reporters.internal.document.Sides;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The table of three or more sides as a heat map. Points on one axis would hide each other. */
final class SidesChart {
  private static final int MOST = 60;
  private static final int ROW = 38;
  private static final double WIDEST_NAME = 150;

  private SidesChart() {}

  static Picture draw(Report report, Style style) {
    List<Overview.Line> lines = Overview.benchmarks(report);
    Map<String, String> brief = Names.ofSuites(report);
    Map<String, List<Sides.Cell>> rows = new LinkedHashMap<>();
    lines.stream()
        .limit(MOST)
        .forEach(
            line ->
                rows.put(brief.get(line.suite().name()), Sides.cells(report, line.suite(), style)));
    rows.put(Sides.meanTitle(report), Sides.means(report));
    List<Sides.Cell> all = rows.values().stream().flatMap(List::stream).toList();
    List<List<String>> titles =
        report.sides().stream().map(side -> Face.STRONG.wrap(side, WIDEST_NAME, 3)).toList();
    double width =
        14
            + Math.max(
                titles.stream().mapToDouble(Face.STRONG::width).max().orElseThrow(),
                all.stream()
                    .mapToDouble(
                        cell ->
                            Math.max(
                                Face.BODY.width(cell.text().text()),
                                Face.SMALL.width(cell.interval())))
                    .max()
                    .orElseThrow());
    double left =
        Picture.MARGIN
            + 14
            + RowLayout.widest(rows.keySet().stream().map(SidesChart::name).toList());
    double deepest = all.stream().mapToDouble(SidesChart::size).reduce(Math.log(2), Math::max);
    String view =
        "Each side's change in time, with its "
            + Legend.interval(report)
            + ". More stars, less likely to be chance.";
    Picture picture =
        new Heading(Sides.against(report), view, report.suites())
            .start(left + titles.size() * width + Picture.MARGIN);
    int head = RowLayout.tallest(titles) * Face.STRONG.lineHeight() + 8;
    double top = picture.grow(head);
    for (int column = 0; column < titles.size(); column++) {
      List<String> title = titles.get(column);
      for (int i = 0; i < title.size(); i++) {
        picture.add(
            new PlacedText(
                    title.get(i),
                    Face.STRONG,
                    Ink.TEXT,
                    left + (column + 0.5) * width,
                    top + head - (title.size() - i) * Face.STRONG.lineHeight() + 4)
                .centred());
      }
    }
    rows.forEach(
        (name, cells) -> {
          double y = picture.grow(ROW);
          picture.add(name(name), Face.BODY, Ink.TEXT, Picture.MARGIN, y + ROW / 2.0);
          for (int column = 0; column < cells.size(); column++) {
            tile(picture, cells.get(column), left + column * width, y, width, deepest);
          }
        });
    picture.grow(10);
    ColourKey.draw(
        picture,
        Stream.of(Verdict.values())
            .map(
                verdict ->
                    new ColourKey.Meaning(
                        verdict.name().toLowerCase(Locale.ROOT),
                        new Pen(MatrixChart.shade(verdict, 0.7), SeriesMarkers.SQUARE)))
            .toList());
    picture.remark(Sides.legend(report));
    List<String> notes = new ArrayList<>(Findings.inBrief(report, report.suites()));
    if (lines.size() > MOST) {
      notes.add(Document.more(lines.size() - MOST));
    }
    return picture.finish(notes);
  }

  private static void tile(
      Picture picture, Sides.Cell cell, double x, double y, double width, double deepest) {
    picture.fill(
        cell.verdict() == null
            ? Ink.STRIPE
            : MatrixChart.shade(cell.verdict(), size(cell) / deepest),
        x + 1,
        y + 1,
        width - 2,
        ROW - 2);
    double middle = y + ROW / 2.0 - (cell.interval().isEmpty() ? 0 : 8);
    picture.add(
        new PlacedText(cell.text().text(), Face.BODY, Ink.TEXT, x + width / 2, middle).centred());
    picture.add(
        new PlacedText(cell.interval(), Face.SMALL, Ink.TEXT, x + width / 2, middle + 17)
            .centred());
  }

  private static List<String> name(String name) {
    return Face.BODY.wrap(name, RowLayout.NAME_WIDTH, 2);
  }

  private static double size(Sides.Cell cell) {
    return cell.ratio() > 0 && Double.isFinite(cell.ratio()) ? Math.abs(Math.log(cell.ratio())) : 0;
  }
}
