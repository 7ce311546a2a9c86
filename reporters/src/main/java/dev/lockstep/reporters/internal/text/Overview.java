package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Table.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The view across benchmarks. */
public final class Overview {
  /** The columns of the table that hold each build's own score. */
  public static final List<Column> SCORES = List.of(Column.number("Old"), Column.number("New"));

  private Overview() {}

  /**
   * One line of the view.
   *
   * @param name the suite's short name; in a run, with the function
   * @param suite the suite
   * @param comparison the comparison with the reference, or null if the suite has none
   */
  public record Entry(String name, Suite suite, @Nullable Comparison comparison) {}

  /**
   * Returns every comparison with a reference, and every suite that has none. The order is: failed
   * the gate, slower, without a result, not ruled out, faster, inconclusive, equivalent; within
   * each, the largest change first.
   */
  public static List<Entry> entries(Report report) {
    Map<String, String> names = Names.ofSuites(report);
    List<Entry> entries = new ArrayList<>();
    for (Suite suite : report.suites()) {
      String name = names.getOrDefault(suite.name(), suite.name());
      List<Comparison> comparisons =
          suite.comparisons().stream().filter(c -> c.b().equals(suite.reference())).toList();
      if (comparisons.isEmpty()) {
        entries.add(new Entry(name, suite, null));
      }
      for (Comparison c : comparisons) {
        String function = report.kind() == Report.Kind.RUN ? Names.plain(c.a()) : "";
        entries.add(new Entry(Text.words(name, function), suite, c));
      }
    }
    entries.sort(Comparator.comparingInt(Overview::urgency).thenComparingDouble(e -> -size(e)));
    return entries;
  }

  /** Returns the suites: as planned in a run, and regressions first in a comparison of builds. */
  public static List<Suite> suites(Report report) {
    return report.kind() == Report.Kind.RUN
        ? report.suites()
        : entries(report).stream().map(Entry::suite).toList();
  }

  /** Returns the table across benchmarks, which has no rows for a run of one suite. */
  public static Table table(Report report, Style style) {
    return report.kind() == Report.Kind.RUN ? winners(report, style) : changes(report, style);
  }

  private static Table changes(Report report, Style style) {
    return Table.of(
        "Benchmarks",
        List.of(
            Column.name("Benchmark"),
            Column.words("Verdict"),
            Column.number("Time"),
            Column.words(Legend.interval(report)),
            Column.number("Allocation"),
            SCORES.get(0),
            SCORES.get(1)),
        entries(report).stream().map(entry -> change(entry, style)).toList());
  }

  private static List<Text> change(Entry entry, Style style) {
    Suite suite = entry.suite();
    Comparison c = entry.comparison();
    Text verdict = c == null ? missing(suite) : Verdicts.brief(c);
    Effect effect = c == null ? new Effect("", "") : Effect.change(suite, c, style);
    return List.of(
        Text.of(entry.name()),
        verdict,
        new Text(effect.size(), verdict.tone()),
        Text.of(effect.interval()),
        Metrics.allocationChange(suite, c),
        score(suite, Suite.OLD, style),
        score(suite, Suite.NEW, style));
  }

  private static Text missing(Suite suite) {
    List<String> failed =
        suite.failures().stream()
            .map(Failure::name)
            .filter(name -> !name.startsWith(Suite.BASELINE))
            .toList();
    return failed.isEmpty()
        ? new Text("no result", Tone.DOUBT)
        : new Text((failed.size() == 1 ? failed.get(0) : "both") + " failed", Tone.BAD);
  }

  private static Text score(Suite suite, String side, Style style) {
    return suite
        .function(side)
        .map(f -> f.distinguishable() ? Unit.of(suite, f, style).format(f.mean()) : "≈ empty")
        .map(Text::of)
        .orElse(Text.EMPTY);
  }

  private static Table winners(Report report, Style style) {
    Map<String, String> names = Names.ofSuites(report);
    List<List<Text>> rows = new ArrayList<>();
    for (Suite suite : report.suites().size() > 1 ? report.suites() : List.<Suite>of()) {
      String name = names.getOrDefault(suite.name(), suite.name());
      rows.add(List.of(Text.of(name), Headlines.of(report, suite, style)));
    }
    return Table.of("Suites", List.of(Column.name("Suite"), Column.words("Result")), rows);
  }

  private static int urgency(Entry entry) {
    Comparison c = entry.comparison();
    if (c == null) {
      return 2;
    }
    if (Gate.is(c, GateResult.Outcome.FAILED)) {
      return 0;
    }
    boolean open = Gate.is(c, GateResult.Outcome.NOT_RULED_OUT);
    return switch (c.verdict()) {
      case SLOWER -> 1;
      case FASTER -> 4;
      case INCONCLUSIVE -> open ? 3 : 5;
      case EQUIVALENT -> open ? 3 : 6;
    };
  }

  /** A difference from next to nothing has no ratio, and counts as the largest. */
  private static double size(Entry entry) {
    Comparison c = entry.comparison();
    if (c == null) {
      return 0;
    }
    if (!Effect.hasRatio(entry.suite(), c)) {
      return Verdicts.differs(c) ? Double.POSITIVE_INFINITY : 0;
    }
    return c.verdict() == Verdict.FASTER ? 1 / c.ratio() : c.ratio();
  }
}
