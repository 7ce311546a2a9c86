package dev.lockstep.analysis.internal.series;

import dev.lockstep.analysis.internal.stats.Estimate;
import java.util.Arrays;

/** How far the trials of a single round leave the ratio of two functions in doubt. */
public final class RoundError {
  private RoundError() {}

  /**
   * Returns the relative standard error of the ratio of two raw times, or NaN with one trial. A
   * round's score is total time over total operations, so its error is that of the speeds. The
   * times would let one stalled trial with a handful of operations outweigh all others.
   */
  public static double ofRatio(Series a, Series b) {
    double[] timesA = a.raw().samples().sharedWith(b.raw().samples());
    double[] timesB = b.raw().samples().sharedWith(a.raw().samples());
    double meanA = a.raw().mean();
    double meanB = b.raw().mean();
    double[] speeds = new double[timesA.length];
    Arrays.setAll(speeds, i -> meanA / timesA[i] - meanB / timesB[i]);
    return Estimate.of(speeds).standardError();
  }
}
