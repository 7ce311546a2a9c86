package dev.lockstep.analysis.internal.door;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.door.input.MeasuredRun;
import dev.lockstep.analysis.internal.verdict.RunAnalysis;
import dev.lockstep.analysis.internal.verdict.Summaries;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Report;

/** Analyses what was measured, as {@code Analysis} does for a report. */
public final class Analyser {
  private Analyser() {}

  /** Returns the report, or refuses the options with an {@link InputException}. */
  public static Report analyse(MeasuredRun run, AnalysisOptions options) {
    return new RunAnalysis(run, options).report(InputException::new);
  }

  /**
   * Returns the geometric mean of a side's time over the first side's, or NaN if no benchmark gives
   * one.
   */
  public static double meanRatio(Report report, String side) {
    return Summaries.meanRatio(
        report.kind(),
        report.suites(),
        c -> c.a().equals(side) && c.b().equals(report.sides().get(0)));
  }
}
