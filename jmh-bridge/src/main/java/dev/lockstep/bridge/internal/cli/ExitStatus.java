package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.internal.door.GateGaps;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.run.Terminal;
import dev.lockstep.reporters.internal.text.GateLines;
import java.util.Optional;

/** The exit codes. */
final class ExitStatus {
  static final int DONE = 0;
  static final int REGRESSION = 1;
  static final int BAD_INPUT = 2;
  static final int INCOMPLETE = 3;

  private ExitStatus() {}

  /**
   * Returns the exit code that a report calls for, and says why where the report does not.
   *
   * @param strict whether a gate that is left undecided counts as incomplete
   */
  static int of(Report report, boolean strict, Terminal terminal) {
    if (!report.complete() || report.hasFailures()) {
      return INCOMPLETE;
    }
    if (GateGaps.lacksScores(report)) {
      terminal.notice(
          "--fail-on-slower could not judge a benchmark that has no usable score. Measure it again, or take it out of the files.");
      return INCOMPLETE;
    }
    if (report.summary().regressions() > 0) {
      return REGRESSION;
    }
    if (GateGaps.judgedNothing(report)) {
      terminal.notice(GateGaps.whyNothingWasJudged(report));
      return BAD_INPUT;
    }
    Optional<String> undecided = GateLines.undecided(report);
    if (strict && undecided.isPresent()) {
      terminal.notice(
          "--strict was given, and " + undecided.get() + ". The report says why, under \"Gate\".");
      return INCOMPLETE;
    }
    return DONE;
  }
}
