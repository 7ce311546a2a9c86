package dev.lockstep.reporters.internal.console;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Reporter;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Conditions;
import dev.lockstep.reporters.internal.text.Details;
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Overview;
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
      sections.opening(suite, Conditions.schedule(suite));
      sections.table(suite, Plots.distributions(suite, style));
      Details.of(report, suite, style)
          .all(report.kind() == Report.Kind.RUN)
          .forEach(table -> sections.table(suite, table));
      sections.closing(suite);
    }
    if (report.suites().size() > 1) {
      sections.overview(Overview.table(report, style));
    }
    sections.end(Headlines.of(report, style));
    screen.writeTo(out);
  }
}
