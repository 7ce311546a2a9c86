package dev.lockstep.reporters.internal.console;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Conditions;
import dev.lockstep.reporters.internal.text.Explanations;
import dev.lockstep.reporters.internal.text.Findings;
import dev.lockstep.reporters.internal.text.FunctionTables;
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Legend;
import dev.lockstep.reporters.internal.text.Names;
import dev.lockstep.reporters.internal.text.Overhead;
import dev.lockstep.reporters.internal.text.PairTables;
import dev.lockstep.reporters.internal.text.Table;
import dev.lockstep.reporters.internal.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The parts that both console reports have. */
final class Sections {
  private static final int LEAST_BAR = 8;
  private static final int MOST_BAR = 20;

  private final Screen screen;
  private final Report report;
  private final Style style;

  Sections(Screen screen, Report report) {
    this.screen = screen;
    this.report = report;
    this.style = screen.style();
  }

  /** Prints the setup. A JVM can have a screenful of flags, so each value has a limit. */
  void header(int mostCharacters) {
    List<Conditions.Fact> facts = style.header() ? Conditions.of(report) : List.of();
    int width = facts.stream().mapToInt(fact -> fact.label().length()).max().orElse(0) + 2;
    for (Conditions.Fact fact : facts) {
      String label = fact.label() + " ".repeat(width - fact.label().length());
      screen.item(label, Text.of(Names.shorten(fact.value(), mostCharacters)));
    }
  }

  /** Prints a suite's name, its schedule, its verdict and its ranking. */
  void opening(Suite suite, String schedule) {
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
  void table(Suite suite, Table table) {
    if (!table.isEmpty()) {
      Map<String, Integer> ranks = new HashMap<>();
      PairTables.ranks(suite).forEach((name, rank) -> ranks.put(Names.plain(name), rank));
      screen.heading(table.title());
      new Grid(screen, table).print(ranks);
    }
  }

  /** Prints a suite's overhead and its notes. */
  void closing(Suite suite) {
    screen.gap();
    if (!suite.functions().isEmpty()) {
      screen.aside(Overhead.of(suite, style));
    }
    Explanations.of(report, suite).forEach(note -> screen.paragraph(Text.of(note)));
  }

  /** Prints the view across benchmarks. */
  void overview(Table table) {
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
  void end(List<Text> verdict) {
    screen.gap();
    Legend.of(report).forEach(screen::aside);
    for (Findings.Section section : Findings.of(report)) {
      screen.heading(section.title());
      section.items().forEach(item -> screen.item("  - ", item));
    }
    screen.gap();
    verdict.forEach(screen::paragraph);
  }
}
