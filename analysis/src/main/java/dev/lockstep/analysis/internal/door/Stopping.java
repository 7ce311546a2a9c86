package dev.lockstep.analysis.internal.door;

import dev.lockstep.analysis.internal.series.SuiteSeries;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.internal.verdict.Settlement;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;

/** The rule that ends a suite early. It keeps alpha although it looks after every round. */
public final class Stopping {
  /** The number of rounds after which the first look is taken. */
  public static final int FIRST_LOOK = Look.FIRST;

  private Stopping() {}

  /**
   * Returns whether every verdict that matters is settled. If so, the suite must end with the
   * stopping rule {@code SETTLED}; if it ends for any other reason, with {@code BUDGET}.
   *
   * @param raw the suite so far, whose {@code config().rounds()} counts the finished rounds
   * @param totalSuites the suites of the run, in all shards
   * @param totalGated the comparisons against a reference, in all shards
   */
  public static boolean settled(
      Suite raw, Report.Kind kind, AnalysisOptions options, int totalSuites, int totalGated) {
    int rounds = raw.config().rounds();
    return rounds >= FIRST_LOOK
        && Settlement.reached(
            SuiteSeries.of(raw, options, Look.after(rounds)),
            kind,
            options,
            totalSuites,
            totalGated);
  }
}
