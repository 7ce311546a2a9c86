package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.words.Numbers;
import dev.lockstep.reporters.internal.words.Table;
import java.util.List;

/**
 * The blocks that sum a report up. A format says how each kind of block is printed, and how many
 * rows it has room for. It places the verdict and each suite's details itself, as a terminal is
 * read from its end and a page from its top.
 */
public abstract class Outline {
  protected final Report report;
  protected final Style style;

  protected Outline(Report report, Style style) {
    this.report = report;
    this.style = style;
  }

  /** Prints the table that a reader looks at first, unless it is empty. */
  protected abstract void table(Table table);

  /** Prints rows that matter less, out of the way and under their summary. There are some. */
  protected abstract void rest(String summary, Table rows);

  /** Prints the benchmarks that were only screened. There are some. */
  protected abstract void screened(String summary, Table rows);

  /** Prints why verdicts of the first table are open. */
  protected abstract void explanations(List<String> notes);

  /** Prints what a profile found, and its largest changes. */
  protected abstract void profile(Profiles profile);

  /** Prints one of the lists below the results. */
  protected abstract void findings(Findings.Section section);

  /** Prints the overview, the profiles and the lists. */
  protected final void summary(int mostRows) {
    overview(mostRows);
    Profiles.of(report, style).forEach(this::profile);
    Findings.of(report, false).forEach(this::findings);
  }

  /** Prints the first table and what belongs to it. */
  protected final void overview(int mostRows) {
    if (hasOneRanking()) {
      Suite suite = report.suites().get(0);
      table(Leaderboard.of(report, suite, style));
      explanations(Explanations.of(report, suite));
      return;
    }
    if (report.kind() == Report.Kind.RUN) {
      Table winners = Overview.winners(report, style);
      table(winners.first(mostRows));
      Table others = winners.after(mostRows);
      if (!others.isEmpty()) {
        rest(Numbers.count(others.rows().size(), "more suite"), others);
      }
    } else {
      Shortlist lines = Shortlist.of(report, mostRows);
      table(Overview.changes(report, lines.shown(), style));
      if (!lines.others().isEmpty()) {
        rest(lines.othersInWords(), Overview.changes(report, lines.others(), style));
      }
    }
    Table screened = Coverage.table(report);
    if (!screened.isEmpty()) {
      screened(Coverage.summary(report), screened);
    }
    explanations(Explanations.of(report));
  }

  /** Returns whether the first table is the ranking of the only suite. */
  protected final boolean hasOneRanking() {
    return report.kind() == Report.Kind.RUN && report.suites().size() == 1;
  }
}
