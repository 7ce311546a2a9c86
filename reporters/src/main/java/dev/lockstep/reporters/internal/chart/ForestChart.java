package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.chart.draw.Picture;
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Legend;
import dev.lockstep.reporters.internal.text.Overview;
import dev.lockstep.reporters.internal.text.Phrases;
import dev.lockstep.reporters.internal.text.Table;
import dev.lockstep.reporters.internal.text.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The change of every benchmark between two builds, regressions first. */
final class ForestChart {
  /** Keeps the picture below 65,535 pixels, the most that viewers show, when names take a line. */
  private static final int MOST = 1000;

  private ForestChart() {}

  static Picture draw(Report report, Style style) {
    List<Overview.Line> entries = Overview.lines(report);
    Table table = Overview.table(report, style);
    List<RatioRows.Ratio> ratios = new ArrayList<>();
    for (int row = 0; row < Math.min(MOST, entries.size()); row++) {
      Overview.Line entry = entries.get(row);
      Comparison c = entry.comparison();
      Text verdict =
          c == null
              ? cell(table, row, "Verdict")
              : Phrases.phrase(report.kind(), entry.suite(), c, style);
      String allocation = cell(table, row, "Allocation").text();
      String figure = verdict.text() + (allocation.isEmpty() ? "" : " · " + allocation);
      ratios.add(
          RatioRows.Ratio.of(
              new Rows.Row(entry.name(), figure, Palette.colour(verdict.tone())),
              entry.suite(),
              c,
              Palette.colour(c == null || c.singleProcess() ? Verdict.INCONCLUSIVE : c.verdict()),
              SeriesMarkers.CIRCLE));
    }
    String counts =
        Stream.concat(Headlines.alerts(report).stream(), Stream.of(Headlines.counts(report)))
            .map(Text::text)
            .collect(Collectors.joining(" "));
    Picture picture =
        RatioRows.draw(
            new Heading("new against old, with each " + Legend.interval(report), counts),
            ratios,
            report.analysis(),
            ratio ->
                Quantity.percent(
                    100 * BigDecimal.valueOf(ratio).subtract(BigDecimal.ONE).doubleValue()),
            "change in time (log scale, right is slower)");
    List<String> notes = new ArrayList<>(Caveats.of(report, report.suites()));
    if (entries.size() > MOST) {
      notes.add("The first " + MOST + " of " + entries.size() + " benchmarks are shown.");
    }
    if (!report.added().isEmpty() || !report.removed().isEmpty()) {
      notes.add(
          "Not compared: "
              + report.added().size()
              + " added, "
              + report.removed().size()
              + " removed.");
    }
    return Heading.finish(picture, notes);
  }

  private static Text cell(Table table, int row, String title) {
    int column = table.columns().stream().map(Table.Column::title).toList().indexOf(title);
    return column < 0 ? Text.EMPTY : table.rows().get(row).get(column);
  }
}
