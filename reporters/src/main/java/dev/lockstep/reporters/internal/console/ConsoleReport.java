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
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Leaderboard;
import dev.lockstep.reporters.internal.text.Legend;
import dev.lockstep.reporters.internal.text.Metrics;
import dev.lockstep.reporters.internal.text.OutcomeLines;
import dev.lockstep.reporters.internal.text.Outline;
import dev.lockstep.reporters.internal.text.Overhead;
import dev.lockstep.reporters.internal.text.Overview;
import dev.lockstep.reporters.internal.text.PairTables;
import dev.lockstep.reporters.internal.text.Profiles;
import dev.lockstep.reporters.internal.words.Names;
import dev.lockstep.reporters.internal.words.Table;
import dev.lockstep.reporters.internal.words.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The short report for a console, and the one with every figure. */
public final class ConsoleReport extends Outline {
  private static final int MOST_OF_A_HEADER_VALUE = 200;

  /** The short report lists this many benchmarks of two builds, or ranks this many suites. */
  private static final int MOST_ROWS = 40;

  private static final int MOST_READINGS = 5;
  private static final int MOST_PROBLEMS = 50;
  private static final int MOST_NAMES = 10;
  private static final int PROFILE_ROWS = 4;
  private static final int LEAST_BAR = 8;
  private static final int MOST_BAR = 20;

  private final Screen screen;
  private final boolean brief;

  private ConsoleReport(Report report, Style style, boolean brief) {
    super(report, style);
    this.screen = new Screen(style);
    this.brief = brief;
  }

  /** Appends a ranking for each suite, or one line for each benchmark of two builds. */
  public static Reporter simple(Appendable out, Style style) {
    return report -> new ConsoleReport(report, style, true).print().writeTo(out);
  }

  /** Appends every figure. */
  public static Reporter advanced(Appendable out, Style style) {
    return report -> new ConsoleReport(report, style, false).print().writeTo(out);
  }

  /** Prints the verdict last, which a terminal then leaves in view. */
  private Screen print() {
    header();
    if (!brief) {
      everyFigure();
    } else if (report.kind() == Report.Kind.COMPARE && !Overview.isSingle(report)) {
      overview(MOST_ROWS);
      Overhead.of(report).ifPresent(screen::aside);
      if (report.suites().stream().anyMatch(Metrics::hasAny)) {
        screen.aside("--reporter advanced shows all secondary metrics and percentiles.");
      }
    } else {
      briefSuites();
    }
    Profiles.of(report, style).forEach(this::profile);
    screen.gap();
    Legend.of(report).forEach(screen::aside);
    Findings.of(report, !brief).forEach(this::findings);
    screen.gap();
    Headlines.results(report, style).forEach(screen::paragraph);
    new OutcomeLines(report).alerts().forEach(screen::paragraph);
    return screen;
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
      detail(suite, PairTables.verdicts(report, suite, style));
      Details details = Details.of(report, suite, style);
      detail(suite, details.percentiles());
      detail(suite, details.secondary());
      closing(suite);
    }
    if (many || ranked.size() < report.suites().size()) {
      titled(Overview.winners(report, style), Conditions.schedules(report.suites()));
      screen.gap();
      Overhead.of(report).ifPresent(screen::aside);
    } else {
      titled(Overview.winners(report, style), "");
    }
    if (many) {
      leftOut("The rankings of so many suites are left out.");
    }
  }

  private void everyFigure() {
    for (Suite suite : Overview.suites(report)) {
      opening(suite, Conditions.schedule(suite));
      detail(suite, Plots.distributions(suite, style));
      Details.of(report, suite, style)
          .all(report.kind() == Report.Kind.RUN)
          .forEach(table -> detail(suite, table));
      closing(suite);
    }
    if (report.kind() == Report.Kind.RUN) {
      titled(Overview.winners(report, style), "");
    } else if (!Overview.isSingle(report)) {
      overview(Integer.MAX_VALUE);
    }
  }

  /** Prints the setup. A JVM can have a screenful of flags, so each value has a limit. */
  private void header() {
    if (!style.header()) {
      return;
    }
    List<Conditions.Fact> facts = Conditions.withRevisions(report);
    int width = facts.stream().mapToInt(fact -> fact.label().length()).max().orElse(0) + 2;
    int mostCharacters = limit(MOST_OF_A_HEADER_VALUE);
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
    Table leaderboard = Leaderboard.of(report, suite, style);
    if (new Grid(screen, leaderboard).spare() - 2 < LEAST_BAR) {
      // The secondary metrics, which follow, hold the allocation too.
      leaderboard = leaderboard.without(List.of(Leaderboard.ALLOCATION));
    }
    int room = new Grid(screen, leaderboard).spare() - 2;
    int bar = Math.max(LEAST_BAR, Math.min(MOST_BAR, room));
    new Grid(screen, Plots.withBars(leaderboard, suite, style, bar)).print();
  }

  /** Prints a table of a suite whose ranking has given the names in full. */
  private void detail(Suite suite, Table table) {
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

  /** Prints the view across benchmarks, under a schedule unless that is empty. */
  private void titled(Table table, String schedule) {
    if (!table.isEmpty()) {
      screen.heading(table.title());
      if (style.header() && !schedule.isEmpty()) {
        screen.aside(schedule);
      }
      new Grid(screen, table).print();
    }
  }

  /** Returns a limit that only the short report has. */
  private int limit(int most) {
    return brief ? most : Integer.MAX_VALUE;
  }

  /** One line for each benchmark matters more than the scores behind the change. */
  @Override
  protected void table(Table table) {
    Table narrow = table.without(Overview.scores(report));
    boolean wide = brief && new Grid(screen, table).spare() < 0 && narrow.columns().size() > 2;
    titled(wide ? narrow : table, Conditions.schedules(report.suites()));
  }

  @Override
  protected void rest(String summary, Table rows) {
    leftOut(summary + ".");
  }

  @Override
  protected void screened(String summary, Table rows) {
    titled(rows.first(limit(MOST_READINGS)), "");
    Coverage.after(report, limit(MOST_READINGS)).ifPresent(this::leftOut);
  }

  /** The full report has explained each verdict below its suite. */
  @Override
  protected void explanations(List<String> notes) {
    if (brief) {
      screen.gap();
      notes.forEach(note -> screen.paragraph(Text.of(note)));
    }
  }

  @Override
  protected void profile(Profiles profile) {
    screen.heading(profile.title());
    profile.findings().forEach(screen::paragraph);
    for (Table table : profile.tables(PROFILE_ROWS)) {
      screen.gap();
      new Grid(screen, table).print();
    }
  }

  @Override
  protected void findings(Findings.Section section) {
    int most = limit(section.isOnlyNames() ? MOST_NAMES : MOST_PROBLEMS);
    screen.heading(section.title());
    section.items().stream().limit(most).forEach(item -> screen.item("  - ", item));
    if (section.items().size() > most) {
      leftOut((section.items().size() - most) + " more.");
    }
  }
}
