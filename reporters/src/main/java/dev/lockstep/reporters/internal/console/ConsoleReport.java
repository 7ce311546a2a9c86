package dev.lockstep.reporters.internal.console;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Reporter;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Conditions;
import dev.lockstep.reporters.internal.text.Details;
import dev.lockstep.reporters.internal.text.Explanations;
import dev.lockstep.reporters.internal.text.Findings;
import dev.lockstep.reporters.internal.text.FunctionTables;
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Legend;
import dev.lockstep.reporters.internal.text.Metrics;
import dev.lockstep.reporters.internal.text.Names;
import dev.lockstep.reporters.internal.text.Overhead;
import dev.lockstep.reporters.internal.text.Overview;
import dev.lockstep.reporters.internal.text.PairTables;
import dev.lockstep.reporters.internal.text.Table;
import dev.lockstep.reporters.internal.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The short report for a console, and the one with every figure. */
public final class ConsoleReport {
  private static final int MOST_OF_A_HEADER_VALUE = 200;
  private static final int LEAST_BAR = 8;
  private static final int MOST_BAR = 20;

  private final Report report;
  private final Style style;
  private final Screen screen;

  private ConsoleReport(Report report, Style style) {
    this.report = report;
    this.style = style;
    this.screen = new Screen(style);
  }

  /** Appends a ranking for each suite, or one line for each benchmark of two builds. */
  public static Reporter simple(Appendable out, Style style) {
    return report -> new ConsoleReport(report, style).simple().writeTo(out);
  }

  /** Appends every figure. */
  public static Reporter advanced(Appendable out, Style style) {
    return report -> new ConsoleReport(report, style).advanced().writeTo(out);
  }

  private Screen simple() {
    header(MOST_OF_A_HEADER_VALUE);
    if (report.kind() == Report.Kind.COMPARE && report.suites().size() != 1) {
      overview(withoutScoresIfWide(Overview.table(report, style)));
      screen.aside(Overhead.of(report));
      if (report.suites().stream().anyMatch(Metrics::hasAny)) {
        screen.aside("--reporter advanced shows all secondary metrics and percentiles.");
      }
      return end(Headlines.of(report, style));
    }
    for (Suite suite : report.suites()) {
      opening(suite, Conditions.schedules(List.of(suite)));
      if (report.kind() == Report.Kind.RUN) {
        table(suite, PairTables.verdicts(report, suite, style));
      }
      Details details = Details.of(report, suite, style);
      table(suite, details.percentiles());
      table(suite, details.secondary());
      closing(suite);
    }
    if (report.suites().size() == 1) {
      return end(Headlines.alerts(report));
    }
    overview(Overview.table(report, style));
    return end(Headlines.of(report, style));
  }

  private Screen advanced() {
    header(Integer.MAX_VALUE);
    for (Suite suite : Overview.suites(report)) {
      opening(suite, Conditions.schedule(suite));
      table(suite, Plots.distributions(suite, style));
      Details.of(report, suite, style)
          .all(report.kind() == Report.Kind.RUN)
          .forEach(table -> table(suite, table));
      closing(suite);
    }
    if (report.suites().size() > 1) {
      overview(Overview.table(report, style));
    }
    return end(Headlines.of(report, style));
  }

  /** One line for each benchmark matters more than the scores behind the change. */
  private Table withoutScoresIfWide(Table table) {
    Table narrow = table.without(Overview.SCORES);
    return new Grid(screen, table).spare() < 0 && narrow.columns().size() > 2 ? narrow : table;
  }

  /** Prints the setup. A JVM can have a screenful of flags, so each value has a limit. */
  private void header(int mostCharacters) {
    List<Conditions.Fact> facts = style.header() ? Conditions.of(report) : List.of();
    int width = facts.stream().mapToInt(fact -> fact.label().length()).max().orElse(0) + 2;
    for (Conditions.Fact fact : facts) {
      String label = fact.label() + " ".repeat(width - fact.label().length());
      screen.item(label, Text.of(Names.shorten(fact.value(), mostCharacters)));
    }
  }

  /** Prints a suite's name, its schedule, its verdict and its ranking. */
  private void opening(Suite suite, String schedule) {
    screen.heading(suite.name());
    if (style.header()) {
      screen.aside(schedule);
    }
    screen.gap();
    screen.paragraph(Headlines.of(report, suite, style));
    screen.gap();
    Table leaderboard = FunctionTables.leaderboard(report, suite, style);
    if (new Grid(screen, leaderboard).spare() - 2 < LEAST_BAR) {
      // The secondary metrics, which follow, hold the allocation too.
      leaderboard = leaderboard.without(List.of(FunctionTables.ALLOCATION));
    }
    int room = new Grid(screen, leaderboard).spare() - 2;
    int bar = Math.max(LEAST_BAR, Math.min(MOST_BAR, room));
    new Grid(screen, Plots.withBars(leaderboard, suite, style, bar)).print();
  }

  /** Prints a table of a suite whose ranking has given the names in full. */
  private void table(Suite suite, Table table) {
    if (!table.isEmpty()) {
      Map<String, Integer> ranks = new HashMap<>();
      PairTables.ranks(suite).forEach((name, rank) -> ranks.put(Names.plain(name), rank));
      screen.heading(table.title());
      new Grid(screen, table).print(ranks);
    }
  }

  /** Prints a suite's overhead and its notes. */
  private void closing(Suite suite) {
    screen.gap();
    if (!suite.functions().isEmpty()) {
      screen.aside(Overhead.of(suite, style));
    }
    Explanations.of(report, suite).forEach(note -> screen.paragraph(Text.of(note)));
  }

  /** Prints the view across benchmarks. */
  private void overview(Table table) {
    if (!table.isEmpty()) {
      screen.heading(table.title());
      if (style.header() && report.kind() == Report.Kind.COMPARE) {
        screen.aside(Conditions.schedules(report.suites()));
      }
      new Grid(screen, table).print();
    }
    if (report.kind() == Report.Kind.COMPARE) {
      screen.gap();
      Explanations.of(report).forEach(note -> screen.paragraph(Text.of(note)));
    }
  }

  /** Prints the legend, the notices and last the verdict, which a terminal then leaves in view. */
  private Screen end(List<Text> verdict) {
    screen.gap();
    Legend.of(report).forEach(screen::aside);
    for (Findings.Section section : Findings.of(report)) {
      screen.heading(section.title());
      section.items().forEach(item -> screen.item("  - ", item));
    }
    screen.gap();
    verdict.forEach(screen::paragraph);
    return screen;
  }
}
