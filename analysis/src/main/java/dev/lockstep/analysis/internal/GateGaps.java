package dev.lockstep.analysis.internal;

import dev.lockstep.analysis.model.Report;

/** Forwards to the class of this name in {@code door}. */
public final class GateGaps {
  private GateGaps() {}

  public static boolean lacksScores(Report report) {
    return dev.lockstep.analysis.internal.door.GateGaps.lacksScores(report);
  }

  public static boolean judgedNothing(Report report) {
    return dev.lockstep.analysis.internal.door.GateGaps.judgedNothing(report);
  }
}
