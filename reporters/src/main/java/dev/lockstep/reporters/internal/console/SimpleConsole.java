package dev.lockstep.reporters.internal.console;

import java.util.List;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Reporter;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Conditions;
import dev.lockstep.reporters.internal.text.Details;
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Metrics;
import dev.lockstep.reporters.internal.text.Overhead;
import dev.lockstep.reporters.internal.text.Overview;
import dev.lockstep.reporters.internal.text.PairTables;
import dev.lockstep.reporters.internal.text.Table;
import java.io.IOException;

/** The short report: a ranking for each suite, or one line for each benchmark of two builds. */
public final class SimpleConsole implements Reporter {
  private static final int MOST_OF_A_HEADER_VALUE = 200;

  private final Appendable out;
  private final Style style;

  /** Creates a reporter that appends to {@code out}, and flushes it if it can. */
  public SimpleConsole(Appendable out, Style style) {
    this.out = out;
    this.style = style;
  }

  @Override
  public void write(Report report) throws IOException {
    Screen screen = new Screen(style);
    Sections sections = new Sections(screen, report);
    sections.header(MOST_OF_A_HEADER_VALUE);
    if (report.kind() == Report.Kind.RUN || report.suites().size() == 1) {
      for (Suite suite : report.suites()) {
        sections.opening(suite, Conditions.schedules(List.of(suite)));
        if (report.kind() == Report.Kind.RUN) {
          sections.table(suite, PairTables.verdicts(report, suite, style));
        }
        Details details = Details.of(report, suite, style);
        sections.table(suite, details.percentiles());
        sections.table(suite, details.secondary());
        sections.closing(suite);
      }
      if (report.suites().size() > 1) {
        sections.overview(Overview.table(report, style));
      }
    } else {
      sections.overview(withoutScoresIfWide(screen, Overview.table(report, style)));
      screen.aside(Overhead.of(report));
      if (report.suites().stream().anyMatch(Metrics::hasAny)) {
        screen.aside("--reporter advanced shows all secondary metrics and percentiles.");
      }
    }
    sections.end(
        report.suites().size() == 1 ? Headlines.alerts(report) : Headlines.of(report, style));
    screen.writeTo(out);
  }

  /** One line for each benchmark matters more than the scores behind the change. */
  private static Table withoutScoresIfWide(Screen screen, Table table) {
    Table narrow = table.without(Overview.SCORES);
    return new Grid(screen, table).spare() < 0 && narrow.columns().size() > 2 ? narrow : table;
  }
}
