package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Analyses the suites of a report and corrects over them. */
public final class Verdicts {
  private Verdicts() {}

  /** Returns the suites with every derived figure filled in. */
  public static List<Suite> of(Report report, AnalysisOptions options) {
    List<Draft> drafts =
        report.suites().stream().map(suite -> Draft.of(suite, report.kind(), options)).toList();
    List<Pair> allPairs = drafts.stream().flatMap(draft -> draft.pairs().stream()).toList();
    Family gates = Family.ofGates(allPairs, absentGates(report, options), options);
    if (report.kind() == Report.Kind.COMPARE) {
      Function<Pair, Comparison> judge = judgeAmong(allPairs, absentSuites(report), gates, options);
      return drafts.stream()
          .map(draft -> draft.finish(draft.pairs().stream().map(judge).toList()))
          .toList();
    }
    return drafts.stream()
        .map(
            draft ->
                draft.finish(
                    draft.pairs().stream()
                        .map(judgeAmong(draft.pairs(), 0, gates, options))
                        .toList()))
        .toList();
  }

  /** Returns how many suites of a sharded run the report lacks. */
  public static int absentSuites(Report report) {
    return report.shards().isEmpty()
        ? 0
        : Math.max(0, report.shards().get(0).totalSuites() - report.suites().size());
  }

  private static int absentGates(Report report, AnalysisOptions options) {
    if (absentSuites(report) == 0) {
      return 0;
    }
    String reference = Reference.nameIn(report.kind(), options);
    int present =
        report.suites().stream()
            .map(Suite::definitions)
            .filter(definitions -> definitions.stream().anyMatch(d -> d.name().equals(reference)))
            .mapToInt(definitions -> definitions.size() - 1)
            .sum();
    return Math.max(0, report.shards().get(0).totalGated() - present);
  }

  private static Function<Pair, Comparison> judgeAmong(
      List<Pair> pairs, int absent, Family gates, AnalysisOptions options) {
    Family times = Family.ofTimes(pairs, absent, options);
    Map<String, Family> metrics = new HashMap<>();
    return pair ->
        pair.judge(
            times,
            gates,
            name ->
                metrics.computeIfAbsent(
                    name, unused -> Family.ofMetric(name, pairs, absent, options)),
            options);
  }
}
