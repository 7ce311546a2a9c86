package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.internal.door.GateGaps;
import dev.lockstep.analysis.model.Report;

/** The exit codes. */
final class ExitStatus {
  static final int DONE = 0;
  static final int REGRESSION = 1;
  static final int BAD_INPUT = 2;
  static final int INCOMPLETE = 3;

  private ExitStatus() {}

  /** How a report ends a command. */
  enum Ending {
    UNFINISHED(INCOMPLETE),
    SCORES_MISSING(INCOMPLETE),
    GATE_FAILED(REGRESSION),
    NOTHING_JUDGED(BAD_INPUT),
    UNDECIDED(INCOMPLETE),
    CLEAN(DONE);

    final int code;

    Ending(int code) {
      this.code = code;
    }
  }

  /**
   * Returns the ending that a report calls for.
   *
   * @param strict whether a gate that is left undecided counts as incomplete
   */
  static Ending of(Report report, boolean strict) {
    if (!report.complete() || report.hasFailures()) {
      return Ending.UNFINISHED;
    }
    if (GateGaps.lacksScores(report)) {
      return Ending.SCORES_MISSING;
    }
    if (report.summary().regressions() > 0) {
      return Ending.GATE_FAILED;
    }
    if (GateGaps.judgedNothing(report)) {
      return Ending.NOTHING_JUDGED;
    }
    return strict && GateGaps.undecided(report) > 0 ? Ending.UNDECIDED : Ending.CLEAN;
  }
}
