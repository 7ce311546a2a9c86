package dev.lockstep.analysis.internal.door;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.door.input.MeasuredRun;
import dev.lockstep.analysis.internal.verdict.RunAnalysis;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Report;

/** Analyses what was measured, as {@code Analysis} does for a report. */
public final class Analyser {
  private Analyser() {}

  /** Returns the report, or refuses the options with an {@link InputException}. */
  public static Report analyse(MeasuredRun run, AnalysisOptions options) {
    return new RunAnalysis(run, options).report(InputException::new);
  }
}
