package dev.lockstep.reporters.internal.text;

import static java.util.stream.Collectors.joining;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.reporters.Style;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a reader should know beside the tables. */
public final class Notes {
  private static final int MOST_NAMED = 5;

  private Notes() {}

  /** Says what was subtracted from a suite's times, or that nothing was. */
  public static String overhead(Suite suite, Style style) {
    if (suite.baselines().isEmpty()) {
      return "Times are raw: there is no baseline to subtract.";
    }
    String times =
        suite.baselines().stream()
            .map(
                baseline ->
                    Unit.time(baseline.mean(), style)
                            .withMargin(baseline.mean(), baseline.confidenceInterval())
                        + " ("
                        + Names.plain(baseline.name())
                        + ")")
            .collect(joining(", "));
    return suite.subtracted()
        ? "Overhead subtracted: " + times + ", the time of an empty benchmark."
        : "Times are raw. Overhead, not subtracted: " + times + ".";
  }

  /** Says in how many suites of a report the overhead was subtracted. */
  public static String overhead(Report report) {
    long subtracted = report.suites().stream().filter(Suite::subtracted).count();
    long raw = report.suites().stream().filter(s -> !s.functions().isEmpty()).count() - subtracted;
    if (subtracted == 0) {
      return "Times are raw: no overhead was subtracted.";
    }
    return "Overhead subtracted: the time of an empty benchmark"
        + (raw > 0 ? ", except in " + Numbers.count(raw, "suite") + "." : ".");
  }

  /** Explains the verdicts against a suite's reference that need it. */
  public static List<String> of(Report report, Suite suite) {
    return explain(
        report,
        suite.comparisons().stream()
            .filter(c -> c.b().equals(suite.reference()) || suite.functions().size() <= 6)
            .map(c -> new Overview.Entry(c.a() + " against " + c.b(), suite, c))
            .toList());
  }

  /** Explains the verdicts in the view across benchmarks that need it. */
  public static List<String> of(Report report) {
    return explain(report, Overview.entries(report));
  }

  /** Explains one verdict, if it needs it. */
  public static List<String> of(Report report, Suite suite, Comparison c) {
    return explain(report, List.of(new Overview.Entry(c.a() + " against " + c.b(), suite, c)));
  }

  private static List<String> explain(Report report, List<Overview.Entry> entries) {
    Map<String, List<String>> reasons = new LinkedHashMap<>();
    List<String> rounds = new ArrayList<>();
    for (Overview.Entry entry : entries) {
      Comparison c = entry.comparison();
      if (c == null) {
        continue;
      }
      reason(report, c)
          .ifPresent(r -> reasons.computeIfAbsent(r, key -> new ArrayList<>()).add(entry.name()));
      if (c.verdict() == Verdict.INCONCLUSIVE && c.roundsToSettle() != null) {
        String unit = c.test() == Comparison.Test.WELCH ? "fork" : "round";
        rounds.add("about " + Numbers.count(c.roundsToSettle(), unit) + " for " + entry.name());
      }
    }
    List<String> notes = new ArrayList<>();
    reasons.forEach((reason, names) -> notes.add(Names.list(names, MOST_NAMED) + ": " + reason));
    if (!rounds.isEmpty()) {
      notes.add("To settle what is inconclusive, try " + Names.list(rounds, MOST_NAMED) + ".");
    }
    return notes.stream().map(Names::plain).toList();
  }

  private static Optional<String> reason(Report report, Comparison c) {
    if (c.note() != null) {
      return Optional.of(c.note().endsWith(".") ? c.note() : c.note() + ".");
    }
    if (c.verdict() != Verdict.INCONCLUSIVE || !c.confidenceInterval().excludes(0)) {
      return Optional.empty();
    }
    return Optional.of(
        "the interval excludes \"no change\", but that may be chance, given "
            + (c.pValue() < report.analysis().alpha()
                ? "how many comparisons were made."
                : "how often the data was looked at."));
  }
}
