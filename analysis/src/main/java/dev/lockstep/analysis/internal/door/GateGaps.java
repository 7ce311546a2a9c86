package dev.lockstep.analysis.internal.door;

import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Report;

/** Finds what a gate left unjudged, so that the exit code and every report agree on it. */
public final class GateGaps {
  private GateGaps() {}

  /** Returns whether there is a gate, and a benchmark that it could not see for lack of a score. */
  public static boolean lacksScores(Report report) {
    return report.analysis().failOnSlower() != null
        && report.warnings().stream().anyMatch(Warnings.Code.NO_SCORE::is);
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
