package dev.lockstep.reporters.internal.console;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Reporter;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Changes;
import dev.lockstep.reporters.internal.text.Conditions;
import dev.lockstep.reporters.internal.text.Coverage;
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
import dev.lockstep.reporters.internal.text.Shortlist;
import dev.lockstep.reporters.internal.text.Table;
import dev.lockstep.reporters.internal.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** The short report for a console, and the one with every figure. */
public final class ConsoleReport {
  private static final int MOST_OF_A_HEADER_VALUE = 200;

  /** The short report lists this many benchmarks of two builds, or ranks this many suites. */
  private static final int MOST_ROWS = 40;

  private static final int MOST_READINGS = 5;
  private static final int MOST_PROBLEMS = 50;
  private static final int MOST_NAMES = 10;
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
    if (report.kind() == Report.Kind.COMPARE && !Overview.isSingle(report)) {
      briefChanges();
    } else {
      briefSuites();
    }
    return end(Findings.of(report), list -> list.isOnlyNames() ? MOST_NAMES : MOST_PROBLEMS);
  }

  private void briefChanges() {
    Shortlist lines = Shortlist.of(report, MOST_ROWS);
    changes(withoutScoresIfWide(Overview.changes(report, lines.shown(), style)));
    if (!lines.others().isEmpty()) {
      leftOut(lines.othersInWords() + ".");
    }
    overview(Coverage.table(report).first(MOST_READINGS), "");
    Coverage.after(report, MOST_READINGS).ifPresent(this::leftOut);
    notes(Explanations.of(report));
    Overhead.of(report).ifPresent(screen::aside);
    if (report.suites().stream().anyMatch(Metrics::hasAny)) {
      screen.aside("--reporter advanced shows all secondary metrics and percentiles.");
    }
  }

  private void briefSuites() {
    // A lone score is in the table of suites.
    List<Suite> ranked =
        report.suites().stream()
            .filter(
                s -> report.suites().size() == 1 || s.functions().size() > 1 || Metrics.hasAny(s))
            .toList();
    boolean many = ranked.size() > MOST_ROWS;
    for (Suite suite : many ? List.<Suite>of() : ranked) {
      opening(suite, Conditions.schedules(List.of(suite)));
      table(suite, PairTables.verdicts(report, suite, style));
      Details details = Details.of(report, suite, style);
      table(suite, details.percentiles());
      table(suite, details.secondary());
      closing(suite);
    }
    if (many || ranked.size() < report.suites().size()) {
      overview(Overview.winners(report, style), Conditions.schedules(report.suites()));
      screen.gap();
      Overhead.of(report).ifPresent(screen::aside);
    } else {
      overview(Overview.winners(report, style), "");
    }
    if (many) {
      leftOut("The rankings of so many suites are left out.");
    }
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
    if (report.kind() == Report.Kind.RUN) {
      overview(Overview.winners(report, style), "");
    } else if (!Overview.isSingle(report)) {
      changes(Overview.changes(report, Overview.lines(report), style));
      overview(Coverage.table(report), "");
    }
    return end(Findings.inFull(report), list -> Integer.MAX_VALUE);
  }

  /** One line for each benchmark matters more than the scores behind the change. */
  private Table withoutScoresIfWide(Table table) {
    Table narrow = table.without(Overview.SCORES);
    return new Grid(screen, table).spare() < 0 && narrow.columns().size() > 2 ? narrow : table;
  }

  /** Prints the setup. A JVM can have a screenful of flags, so each value has a limit. */
  private void header(int mostCharacters) {
    if (!style.header()) {
      return;
    }
    List<Conditions.Fact> facts = Conditions.withRevisions(report);
    int width = facts.stream().mapToInt(fact -> fact.label().length()).max().orElse(0) + 2;
    for (Conditions.Fact fact : facts) {
      String label = fact.label() + " ".repeat(width - fact.label().length());
      screen.item(label, Text.of(Names.shorten(fact.value(), mostCharacters)));
    }
  }

  /** Prints a suite's name, its schedule and its ranking. */
  private void opening(Suite suite, String schedule) {
    screen.heading(suite.name());
    if (style.header()) {
      screen.aside(schedule);
    }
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
    Changes.classes(suite).ifPresent(classes -> screen.paragraph(Text.of(classes)));
    Explanations.of(report, suite).forEach(note -> screen.paragraph(Text.of(note)));
  }

  private void leftOut(String what) {
    screen.item("  ", Text.of(what + " See report.html or --reporter advanced."));
  }

  private void notes(List<String> notes) {
    screen.gap();
    notes.forEach(note -> screen.paragraph(Text.of(note)));
  }

  private void changes(Table table) {
    overview(table, Conditions.schedules(report.suites()));
  }

  /** Prints the view across benchmarks, under a schedule unless that is empty. */
  private void overview(Table table, String schedule) {
    if (!table.isEmpty()) {
      screen.heading(table.title());
      if (style.header() && !schedule.isEmpty()) {
        screen.aside(schedule);
      }
      new Grid(screen, table).print();
    }
  }

  /** Prints the legend, the lists and last the verdict, which a terminal then leaves in view. */
  private Screen end(List<Findings.Section> sections, ToIntFunction<Findings.Section> limit) {
    ProfileLines.print(screen, report, style);
    screen.gap();
    Legend.of(report).forEach(screen::aside);
    for (Findings.Section section : sections) {
      int mostItems = limit.applyAsInt(section);
      screen.heading(section.title());
      section.items().stream().limit(mostItems).forEach(item -> screen.item("  - ", item));
      int left = section.items().size() - mostItems;
      if (left > 0) {
        leftOut(left + " more.");
      }
    }
    screen.gap();
    Headlines.results(report, style).forEach(screen::paragraph);
    Headlines.alerts(report).forEach(screen::paragraph);
    return screen;
  }
}
