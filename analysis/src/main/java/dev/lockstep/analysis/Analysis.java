package dev.lockstep.analysis;

import dev.lockstep.analysis.internal.verdict.RunAnalysis;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Report;

/** Turns the measurements of a report into statistics, verdicts, warnings and an outcome. */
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
   * @throws InputException if the reference is unknown, if it is not the first side in a comparison
   *     of builds, or if a gate has no reference to hold the functions against
   */
  public static Report analyse(Report report, AnalysisOptions options) {
    return new RunAnalysis(report, options).report();
  }
}
