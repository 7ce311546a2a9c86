package dev.lockstep.reporters.internal.html;

import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.chart.Chart;
import dev.lockstep.reporters.internal.text.Changes;
import dev.lockstep.reporters.internal.text.Conditions;
import dev.lockstep.reporters.internal.text.Details;
import dev.lockstep.reporters.internal.text.Explanations;
import dev.lockstep.reporters.internal.text.Findings;
import dev.lockstep.reporters.internal.text.FunctionTables;
import dev.lockstep.reporters.internal.text.Names;
import dev.lockstep.reporters.internal.text.Overhead;
import dev.lockstep.reporters.internal.text.PairTables;
import dev.lockstep.reporters.internal.text.Table;
import dev.lockstep.reporters.internal.text.Text;
import dev.lockstep.reporters.internal.text.Tone;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes what the page says of one suite: the ranking and the main charts, then the rest folded.
 */
record SuiteSection(Html html, EmbeddedCharts figures, Report report, Suite suite, Style style) {
  private static final int MAIN_CHARTS = 2;

  /** Writes the section, with other content below its ranking. */
  void write(Html.Content belowRanking) throws IOException {
    HtmlTable.write(html, FunctionTables.leaderboard(report, suite, style));
    html.notes(Explanations.of(report, suite));
    belowRanking.write();
    List<Chart> charts = figures.of(suite.name());
    int shown = report.suites().size() == 1 ? charts.size() : Math.min(MAIN_CHARTS, charts.size());
    figures.write(charts.subList(0, shown));
    if (shown < charts.size()) {
      html.details("More charts", false, () -> figures.write(charts.subList(shown, charts.size())));
    }
    Details details = Details.of(report, suite, style);
    tables(
        "Comparisons",
        List.of(
            PairTables.verdicts(report, suite, style), details.pairs(), PairTables.matrix(suite)));
    tables(
        "Statistics",
        Stream.concat(details.statistics().stream(), Stream.of(details.percentiles())).toList());
    tables("Secondary metrics", List.of(details.secondary()));
    html.notes(Changes.classes(suite).stream().toList());
    if (!suite.warnings().isEmpty() && report.suites().size() > 1) {
      html.list(
          suite.warnings().stream().map(w -> new Text(Findings.line(w), Tone.DOUBT)).toList());
    }
    for (Failure failure : suite.failures()) {
      String message =
          failure.message().lines().map(Names::plain).collect(Collectors.joining("\n"));
      html.details(
          "Why " + Names.plain(failure.name()) + " failed", false, () -> html.text("pre", message));
    }
    html.notes(
        List.of(Overhead.of(suite, style), suite.name() + ": " + Conditions.schedule(suite) + "."));
  }

  private void tables(String summary, List<Table> tables) throws IOException {
    if (!tables.stream().allMatch(Table::isEmpty)) {
      html.details(
          summary,
          false,
          () -> {
            for (Table table : tables) {
              HtmlTable.write(html, table);
            }
          });
    }
  }
}
