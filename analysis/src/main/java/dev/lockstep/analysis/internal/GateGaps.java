package dev.lockstep.analysis.internal;

import dev.lockstep.analysis.model.Report;

/** Finds what a gate left unjudged, so that the exit code and every report agree on it. */
public final class GateGaps {
  /** The code of the warning for a benchmark that a result file lists without a usable score. */
  public static final String NO_SCORE = "no-score";

  private GateGaps() {}

  /** Returns whether there is a gate, and a benchmark that it could not see for lack of a score. */
  public static boolean lacksScores(Report report) {
    return report.analysis().failOnSlower() != null
        && report.warnings().stream().anyMatch(warning -> warning.code().equals(NO_SCORE));
  }

  /**
   * Returns whether there is a gate that judged nothing. A shard may well hold nothing to judge.
   */
  public static boolean judgedNothing(Report report) {
    boolean partial =
        !report.shards().isEmpty() && report.shards().size() < report.shards().get(0).count();
    return report.analysis().failOnSlower() != null && report.summary().gated() == 0 && !partial;
  }
}
