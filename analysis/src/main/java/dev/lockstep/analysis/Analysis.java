package dev.lockstep.analysis;

import dev.lockstep.analysis.internal.verdict.Summaries;
import dev.lockstep.analysis.internal.verdict.Verdicts;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import java.util.List;

/** Turns the measurements of a report into statistics, verdicts and warnings. */
public final class Analysis {
  private Analysis() {}

  /**
   * Returns the report with every derived figure computed afresh from its definitions, trials,
   * rounds, imported scores, failures and configuration. Earlier results have no effect, so a
   * report can be analysed again with other options.
   *
   * <p>The round is the unit of every test and interval. Trials get the paired t-test and scores
   * from result files get Welch's. P-values and intervals allow for each suite's stopping rule.
   *
   * @throws InputException if the reference is unknown, if it is not {@code old} in a comparison of
   *     builds, or if a gate has no reference to hold the functions against
   */
  public static Report analyse(Report report, AnalysisOptions options) {
    checkReference(report, options);
    List<Suite> suites = Verdicts.of(report, options);
    return new Report(
        Report.FORMAT_VERSION,
        report.complete(),
        report.kind(),
        report.environment(),
        options,
        Summaries.of(suites),
        suites,
        report.added(),
        report.removed(),
        report.shards(),
        report.warnings());
  }

  private static void checkReference(Report report, AnalysisOptions options) {
    String reference = options.reference();
    if (report.kind() == Report.Kind.COMPARE) {
      if (reference != null && !reference.equals(Suite.OLD)) {
        throw new InputException(
            "In a comparison of builds the reference is old, not '"
                + reference
                + "'. Leave out --reference.");
      }
    } else if (reference == null) {
      if (options.failOnSlower() != null) {
        throw new InputException(
            "--fail-on-slower needs a function to hold the others against. Name one with --reference.");
      }
    } else if (report.complete() && Verdicts.absentSuites(report) == 0) {
      // Otherwise the name may belong to a suite that the report lacks.
      List<String> known =
          report.suites().stream()
              .flatMap(suite -> suite.definitions().stream())
              .map(Definition::name)
              .distinct()
              .toList();
      if (!known.isEmpty() && !known.contains(reference)) {
        throw new InputException(
            "The reference '"
                + reference
                + "' is not a function of any suite. Known names: "
                + String.join(", ", known)
                + ".");
      }
    }
  }
}
