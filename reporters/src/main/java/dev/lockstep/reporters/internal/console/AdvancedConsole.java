package dev.lockstep.reporters.internal.console;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Reporter;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.FunctionTables;
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Overview;
import dev.lockstep.reporters.internal.text.PairTables;
import dev.lockstep.reporters.internal.text.Setup;
import java.io.IOException;

/** The report with every figure. */
public final class AdvancedConsole implements Reporter {
  private final Appendable out;
  private final Style style;

  /** Creates a reporter that appends to {@code out}, and flushes it if it can. */
  public AdvancedConsole(Appendable out, Style style) {
    this.out = out;
    this.style = style;
  }

  @Override
  public void write(Report report) throws IOException {
    Screen screen = new Screen(style);
    Sections sections = new Sections(screen, report);
    sections.header(Integer.MAX_VALUE);
    for (Suite suite : Overview.suites(report)) {
      sections.opening(suite, Setup.schedule(suite));
      sections.table(suite, Plots.distributions(suite, style));
      sections.table(suite, FunctionTables.statistics(suite, style));
      sections.table(suite, FunctionTables.rawStatistics(suite, style));
      sections.table(suite, PairTables.pairs(report, suite, style));
      if (report.kind() == Report.Kind.RUN) {
        sections.table(suite, PairTables.matrix(suite));
      }
      sections.closing(suite);
    }
    if (report.suites().size() > 1) {
      sections.overview(Overview.table(report, style));
    }
    sections.end(Headlines.of(report, style));
    screen.writeTo(out);
  }
}
