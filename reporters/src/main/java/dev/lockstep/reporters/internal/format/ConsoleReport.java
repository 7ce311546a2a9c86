package dev.lockstep.reporters.internal.format;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Reporter;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.document.Block;
import dev.lockstep.reporters.internal.document.Conditions;
import dev.lockstep.reporters.internal.document.Document;
import dev.lockstep.reporters.internal.document.Headlines;
import dev.lockstep.reporters.internal.document.Leaderboard;
import dev.lockstep.reporters.internal.document.Metrics;
import dev.lockstep.reporters.internal.document.Names;
import dev.lockstep.reporters.internal.document.OutcomeLines;
import dev.lockstep.reporters.internal.document.Overview;
import dev.lockstep.reporters.internal.document.PairTables;
import dev.lockstep.reporters.internal.document.Table;
import dev.lockstep.reporters.internal.document.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The short report for a console, and the one that also has the figures and the folds. */
public final class ConsoleReport {
  private static final int LEAST_BAR = 8;
  private static final int MOST_BAR = 20;

  private final Report report;
  private final Style style;
  private final Screen screen;
  private final boolean brief;

  /** The places in the last ranking, by which later tables shorten a name. */
  private final Map<String, Integer> ranks = new HashMap<>();

  private ConsoleReport(Report report, Style style, boolean brief) {
    this.report = report;
    this.style = style;
    this.screen = new Screen(style);
    this.brief = brief;
  }

  /** Appends a ranking for each suite, or one line for each benchmark of a comparison. */
  public static Reporter simple(Appendable out, Style style) {
    return report -> new ConsoleReport(report, style, true).print().writeTo(out);
  }

  /** Appends every figure. */
  public static Reporter advanced(Appendable out, Style style) {
    return report -> new ConsoleReport(report, style, false).print().writeTo(out);
  }

  /** Prints the verdict last, which a terminal then leaves in view. */
  private Screen print() {
    Document document = new Document(report, style);
    document.subjects().forEach(screen::paragraph);
    if (document.hasOneRanking()) {
      print(document.results());
    }
    for (Suite suite : Overview.suites(report)) {
      if (!brief || hasRankingInBrief(suite)) {
        print(document.details(suite));
      }
    }
    ranks.clear();
    if (!document.hasOneRanking()) {
      print(document.results());
    }
    if (brief && style.header()) {
      print(List.of(Block.note(Conditions.schedules(report.suites()))));
    }
    print(brief ? List.of() : document.about());
    print(document.findings(!brief));
    screen.gap();
    Headlines.results(report, style).forEach(screen::paragraph);
    new OutcomeLines(report).alerts().forEach(screen::paragraph);
    return screen;
  }

  /** A lone score, and the change between builds, are in the table of all suites. */
  private boolean hasRankingInBrief(Suite suite) {
    return report.kind() == Report.Kind.RUN
        && report.suites().size() <= Document.MOST_ROWS
        && (suite.functions().size() > 1 || Metrics.hasAny(suite));
  }

  private void print(List<Block> blocks) {
    for (Block block : blocks) {
      if (block instanceof Block.Heading heading) {
        screen.heading(heading.title());
      } else if (block instanceof Block.Paragraph paragraph) {
        screen.paragraph(paragraph.text());
      } else if (block instanceof Block.Bullets list && !list.items().isEmpty()) {
        screen.heading(list.title());
        list.items().stream().limit(mostRows()).forEach(item -> screen.item("  - ", item));
        end(list.items().size());
      } else if (block instanceof Block.Ranking ranking) {
        ranking(ranking.suite(), ranking.table());
      } else if (block instanceof Block.Rows rows) {
        table(rows.table());
      } else if (block instanceof Block.Figures figures && figures.suite() != null && !brief) {
        table(Plots.distributions(figures.suite(), style));
      } else if (block instanceof Block.Fold fold && !brief) {
        print(fold.blocks());
      }
    }
  }

  private void ranking(Suite suite, Table whole) {
    // The secondary metrics, which follow, hold the allocation too.
    Table table =
        new Grid(screen, whole).spare() - 2 < LEAST_BAR
            ? whole.without(List.of(Leaderboard.ALLOCATION))
            : whole;
    int bar = Math.max(LEAST_BAR, Math.min(MOST_BAR, new Grid(screen, table).spare() - 2));
    screen.heading(suite.name());
    new Grid(screen, Plots.withBars(table, suite, style, bar).first(mostRows())).print(Map.of());
    end(table.rows().size());
    ranks.clear();
    PairTables.ranks(suite).forEach((name, rank) -> ranks.put(Names.plain(name), rank));
  }

  private void table(Table table) {
    if (table.isEmpty()) {
      return;
    }
    Table shown = table.first(mostRows());
    // One line for each benchmark matters more than the scores behind the change.
    Table narrow = shown.without(Overview.scores(report));
    boolean wide = brief && new Grid(screen, shown).spare() < 0 && narrow.columns().size() > 2;
    screen.heading(table.title());
    new Grid(screen, wide ? narrow : shown).print(ranks);
    end(table.rows().size());
  }

  private void end(int rows) {
    if (rows > mostRows()) {
      screen.item("  ", Text.of(Document.more(rows - mostRows())));
    }
    screen.gap();
  }

  private int mostRows() {
    return brief ? Document.MOST_ROWS : Integer.MAX_VALUE;
  }
}
