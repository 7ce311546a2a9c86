package dev.lockstep.reporters.internal.document;

import dev.lockstep.analysis.internal.verdict.FalseGain;
import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.MetricGate;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.document.Table.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The view across benchmarks. */
public final class Overview {

  private Overview() {}

  /**
   * One line of the view.
   *
   * @param name the suite's short name; in a run, with the function
   * @param suite the suite
   * @param comparison the comparison with the reference, or null if the suite has none
   */
  public record Line(String name, Suite suite, @Nullable Comparison comparison) {
    /** Returns the verdict with its figures, or why there is none. */
    public Text phrase(Report.Kind kind, Style style) {
      return comparison == null ? missing(suite) : Phrases.phrase(kind, suite, comparison, style);
    }

    /** Returns the allocation of both builds; empty without -prof gc. */
    public Text allocation() {
      return Metrics.allocationChange(suite, comparison);
    }

    /** Returns whether it failed a gate, is slower, or is worse in another metric. */
    boolean isRegression() {
      return has(c -> c.failsAGate() || c.verdict() == Verdict.SLOWER)
          || suite.warnings().stream().anyMatch(Warnings.Code.METRIC_WORSE::is);
    }

    private boolean has(Predicate<Comparison> property) {
      return comparison != null && property.test(comparison);
    }

    /** Returns the first of the reasons to read a line that applies to this one. */
    private int urgency() {
      return List.of(
              has(Comparison::failsAGate),
              has(c -> c.verdict() == Verdict.SLOWER),
              isRegression(),
              comparison == null,
              has(
                  c ->
                      c.verdict() != Verdict.FASTER
                          && c.judgement().filter(MetricGate::open).isPresent()),
              has(c -> c.verdict() == Verdict.FASTER),
              has(c -> c.verdict() == Verdict.INCONCLUSIVE),
              true)
          .indexOf(true);
    }

    private Text verdict() {
      return comparison == null
          ? missing(suite)
          : FalseGain.in(Report.Kind.COMPARE, suite, comparison).isPresent()
              ? new Text("other work", Tone.DOUBT)
              : Phrases.brief(comparison);
    }

    /** Returns whether it has this verdict for the same work. */
    boolean is(Verdict verdict) {
      return comparison != null
          && comparison.verdict() == verdict
          && !comparison.singleProcess()
          && FalseGain.in(Report.Kind.COMPARE, suite, comparison).isEmpty();
    }
  }

  /**
   * Returns every comparison with a reference, and every tested suite that has none. The most
   * urgent is first, and then the largest change.
   */
  public static List<Line> lines(Report report) {
    Map<String, String> names = Names.ofSuites(report);
    List<Line> lines = new ArrayList<>();
    for (Suite suite : tested(report.suites())) {
      String name = names.getOrDefault(suite.name(), suite.name());
      List<Comparison> comparisons = suite.againstReference();
      if (comparisons.isEmpty()) {
        lines.add(new Line(name, suite, null));
      }
      for (Comparison c : comparisons) {
        String function =
            report.kind() == Report.Kind.RUN
                ? Names.plain(c.a())
                : Sides.areMany(report) ? "(" + Names.plain(c.a()) + ")" : "";
        lines.add(new Line(Text.words(name, function), suite, c));
      }
    }
    lines.sort(Comparator.comparing(Line::urgency).thenComparingDouble(e -> -size(e)));
    return lines;
  }

  /**
   * Returns the tested suites: as planned in a run, and regressions first in a comparison of
   * builds.
   */
  public static List<Suite> suites(Report report) {
    return report.kind() == Report.Kind.RUN
        ? report.suites()
        : benchmarks(report).stream().map(Line::suite).toList();
  }

  /** Returns the most urgent line of each suite. */
  public static List<Line> benchmarks(Report report) {
    Set<String> seen = new HashSet<>();
    return lines(report).stream().filter(line -> seen.add(line.suite().name())).toList();
  }

  /** Returns the same, and then those that were only screened or not timed. */
  public static List<Suite> everySuite(Report report) {
    return Stream.concat(
            suites(report).stream(), report.suites().stream().filter(suite -> !isTested(suite)))
        .toList();
  }

  /** Returns the suites that have a test, or failed to get one. */
  static List<Suite> tested(List<Suite> suites) {
    return suites.stream().filter(Overview::isTested).toList();
  }

  private static boolean isTested(Suite suite) {
    return !suite.onlyScreened() && !suite.skipped();
  }

  /** Returns whether the report is about one tested suite, and so needs no view across. */
  public static boolean isSingle(Report report) {
    return report.suites().size() == 1
        && !Sides.areMany(report)
        && isTested(report.suites().get(0));
  }

  /** Returns what the reader knows a suite as. */
  static String noun(Report report) {
    return report.kind() == Report.Kind.COMPARE ? "benchmark" : "suite";
  }

  /** Returns the columns that hold the own scores of two sides. More have only their changes. */
  public static List<Column> scores(Report report) {
    return Sides.areMany(report)
        ? List.of()
        : report.sides().stream().map(side -> Column.number(Sides.title(side))).toList();
  }

  /** Returns a row for each tested benchmark of a comparison. */
  static Table changes(Report report, Style style) {
    List<Line> lines = benchmarks(report);
    if (Sides.areMany(report)) {
      return Sides.table(report, lines, style);
    }
    Function<Line, Effect> change = inOneForm(lines);
    return Table.over(lines)
        .plain(Column.name("Benchmark"), Line::name)
        .toned(Column.words("Verdict"), Line::verdict)
        .toned(Column.number("Time"), l -> new Text(change.apply(l).size(), l.verdict().tone()))
        .plain(Column.words(Legend.interval(report)), l -> change.apply(l).interval())
        .toned(Column.words("Gate"), l -> GateLines.outcome(report, l.suite(), l.comparison()))
        .toned(Column.number("Allocation"), Line::allocation)
        .plain(scores(report).get(0), l -> score(l.suite(), report.sides().get(0), style))
        .plain(scores(report).get(1), l -> score(l.suite(), report.sides().get(1), style))
        .plain(Column.remark(Changes.CLASSES), Changes::classesOfRegression)
        .titled(
            tested(report.suites()).size() < report.suites().size()
                ? "Tested benchmarks"
                : "Benchmarks");
  }

  /** Returns the change of any line in the form that fits all of these: percent, or a factor. */
  static Function<Line, Effect> inOneForm(List<Line> lines) {
    boolean factors =
        lines.stream()
            .anyMatch(
                line ->
                    line.comparison != null
                        && Effect.ratio(line.suite, line.comparison) >= Effect.LARGEST_PERCENT);
    return line ->
        line.comparison == null
            ? new Effect("", "")
            : Effect.inColumn(line.suite, line.comparison, factors);
  }

  private static Text missing(Suite suite) {
    List<String> failed =
        suite.failures().stream()
            .map(Failure::name)
            .filter(name -> !name.startsWith(Suite.BASELINE))
            .toList();
    return failed.isEmpty()
        ? new Text("no result", Tone.DOUBT)
        : new Text(
            (failed.size() == 1 ? failed.get(0) : failed.size() == 2 ? "both" : "all") + " failed",
            Tone.BAD);
  }

  static String score(Suite suite, String side, Style style) {
    FunctionResult f = suite.function(side).orElse(null);
    if (f == null || !f.distinguishable()) {
      return f == null ? "" : "≈ empty";
    }
    // A column of rates gets a rate even from a suite whose other side is empty.
    Unit unit =
        Unit.of(suite, style).rate() || suite.mode() != Mode.THROUGHPUT
            ? Unit.of(suite, f, style)
            : Unit.of(suite.mode(), f.mean(), style);
    return unit.digits(f.mean(), f.confidenceInterval()) + " " + unit.label();
  }

  /** Returns the verdict on each suite of a run, unless it has only one. */
  public static Table winners(Report report, Style style) {
    Map<String, String> names = Names.ofSuites(report);
    return Table.over(report.suites().size() > 1 ? report.suites() : List.<Suite>of())
        .plain(Column.name("Suite"), suite -> names.getOrDefault(suite.name(), suite.name()))
        .toned(Column.words("Result"), suite -> Headlines.of(report, suite, style))
        .titled("Suites");
  }

  /** Returns the factor by which the time changed, in the direction of its verdict. */
  static double size(Line line) {
    Comparison c = line.comparison();
    double ratio = c == null ? 0 : Effect.ratio(line.suite(), c);
    return c != null && c.verdict() == Verdict.FASTER ? 1 / ratio : ratio;
  }
}
