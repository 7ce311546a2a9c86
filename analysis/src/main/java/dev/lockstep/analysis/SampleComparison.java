package dev.lockstep.analysis;

import java.util.stream.DoubleStream;

/**
 * Whether one sample of times is faster than another, in one call.
 *
 * <pre>{@code
 * SampleComparison result = SampleComparison.of(after, before, 0.05);
 * System.out.println(result.outcome() + " " + result.stars());
 * }</pre>
 *
 * @param test the test behind it; {@link TTest} states the assumptions and the edges
 * @param alpha the accepted rate of false alarms, between 0 and 1
 */
public record SampleComparison(TTest test, double alpha) {
  /** How {@code a} stands to {@code b}, where lower values are faster. */
  public enum Outcome {
    /** Its mean is significantly lower. */
    FASTER,
    /** Its mean is significantly higher. */
    SLOWER,
    /**
     * It means "no difference shown", not "equal": the samples may be too few or too noisy to show
     * a real one.
     */
    SAME
  }

  /** Judges any test, such as a paired one. Refuses an alpha outside its range. */
  public SampleComparison {
    TTest.checkAlpha(alpha);
  }

  /** Compares two independent samples of times by {@link TTest#welch Welch's test}. */
  public static SampleComparison of(double[] a, double[] b, double alpha) {
    return new SampleComparison(TTest.welch(a, b), alpha);
  }

  /** Returns the two-tailed p-value; NaN if no test is possible. */
  public double pValue() {
    return test.pValue();
  }

  /** Returns whether p is below alpha. */
  public boolean significant() {
    return pValue() < alpha;
  }

  /**
   * Returns 1 - p: the highest level at which the interval of the difference excludes 0. It is not
   * the probability that the means differ.
   */
  public double confidence() {
    return 1 - pValue();
  }

  /**
   * Returns {@code ***} for p below 0.001, {@code **} below 0.01 and {@code *} below 0.05, but
   * nothing unless the difference is significant.
   */
  public String stars() {
    long stars = DoubleStream.of(0.05, 0.01, 0.001).filter(level -> pValue() < level).count();
    return significant() ? "*".repeat((int) stars) : "";
  }

  /** Returns how {@code a} stands to {@code b}. */
  public Outcome outcome() {
    if (!significant()) {
      return Outcome.SAME;
    }
    return test.meanDifference() < 0 ? Outcome.FASTER : Outcome.SLOWER;
  }
}
