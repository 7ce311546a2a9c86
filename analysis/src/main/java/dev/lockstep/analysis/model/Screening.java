package dev.lockstep.analysis.model;

import org.jspecify.annotations.Nullable;

/**
 * What the screen read of one benchmark in two builds. These short rounds choose what is tested.
 * They are in no test and among no suite's trials, so they never give a verdict.
 *
 * @param oldNanos the time of {@code old} in each short round, in ns/op
 * @param newNanos the same for {@code new}, or for the side that differed most from the first
 * @param ratio the reading: the median of new over old
 * @param error the relative standard error of one round's ratio, as far as its own trials show it
 * @param margin the relative difference beyond which a reading makes a suspect: 0.05 is 5%
 * @param suspicion why the benchmark is a suspect, or null if it is none
 * @param alphaShare the share of alpha that its test had to itself, as up to release 0.3.0. With 0
 *     it is corrected together with the other tests
 * @param couldMiss the slowdown from which on the screen makes a suspect of it at least 9 times in
 *     10, estimated by the analysis: 0.12 is 12%
 * @param allocatesMore whether a short round read beyond the gate on allocation, or null if none
 *     was held against one
 * @param metricMoved whether a short round read another metric beyond its gate, or clearly worse
 */
public record Screening(
    double[] oldNanos,
    double[] newNanos,
    double ratio,
    double error,
    double margin,
    @Nullable Suspicion suspicion,
    double alphaShare,
    double couldMiss,
    @Nullable Boolean allocatesMore,
    boolean metricMoved) {

  /** Why a benchmark is tested. */
  public enum Suspicion {
    /** Its reading lies beyond the margin, or it seems to allocate more than a gate allows. */
    READING,
    /**
     * It loaded a class that differs between the builds, which was a reason up to release 0.3.0.
     */
    CHANGED_CLASS
  }

  /** Returns the same readings with the slowdown that they could miss. */
  public Screening withCouldMiss(double couldMiss) {
    return new Screening(
        oldNanos,
        newNanos,
        ratio,
        error,
        margin,
        suspicion,
        alphaShare,
        couldMiss,
        allocatesMore,
        metricMoved);
  }

  /** Refuses a share that is none, and times that are not in pairs. */
  public Screening {
    if (!(alphaShare >= 0 && alphaShare <= 1)) {
      throw new IllegalArgumentException("alphaShare must lie between 0 and 1");
    }
    if (oldNanos.length != newNanos.length) {
      throw new IllegalArgumentException("oldNanos and newNanos differ in length");
    }
  }
}
