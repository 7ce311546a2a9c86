package dev.lockstep.analysis.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How trials become verdicts. Start from {@link #DEFAULTS}.
 *
 * @param alpha the accepted rate of false alarms, between 0 and 1
 * @param threshold the relative difference that does not matter: 0.02 is 2%
 * @param correction the correction for many comparisons
 * @param subtract whether the baseline is subtracted where a suite allows it
 * @param reference the function that the others are stated against, or null for the default
 * @param failOnSlower the gate's margin (0.05 is 5%), or null for no gate
 * @param failOnAllocation the margin of the gate on bytes per operation, or null for none; since
 *     0.2.0
 * @param sameResults whether results that differ fail the run; since 0.3.0
 * @param failOn the gates on other metrics; since 0.3.0
 * @param failUnlessFaster the share of its time that a benchmark must be shown to save, or null;
 *     since 0.3.0
 */
public record AnalysisOptions(
    double alpha,
    double threshold,
    Correction correction,
    boolean subtract,
    @Nullable String reference,
    @Nullable Double failOnSlower,
    @Nullable Double failOnAllocation,
    boolean sameResults,
    List<MetricLimit> failOn,
    @Nullable Double failUnlessFaster) {
  /**
   * Creates one without what release 0.3.0 added.
   *
   * @since 0.2.0
   */
  public AnalysisOptions(
      double alpha,
      double threshold,
      Correction correction,
      boolean subtract,
      @Nullable String reference,
      @Nullable Double failOnSlower,
      @Nullable Double failOnAllocation) {
    this(
        alpha,
        threshold,
        correction,
        subtract,
        reference,
        failOnSlower,
        failOnAllocation,
        false,
        List.of(),
        null);
  }

  /** Creates options without a gate on allocation. */
  public AnalysisOptions(
      double alpha,
      double threshold,
      Correction correction,
      boolean subtract,
      @Nullable String reference,
      @Nullable Double failOnSlower) {
    this(alpha, threshold, correction, subtract, reference, failOnSlower, null);
  }

  /** Alpha 0.05, threshold 2%, Holm's correction, the baseline subtracted, no gate. */
  public static final AnalysisOptions DEFAULTS =
      new AnalysisOptions(0.05, 0.02, Correction.HOLM, true, null, null);

  /** The correction for many comparisons. */
  public enum Correction {
    /** Holm's step-down method. */
    HOLM,
    /** Each comparison stands alone. */
    NONE
  }

  /** Refuses a value outside its range with an {@link IllegalArgumentException}. */
  public AnalysisOptions {
    if (!(alpha > 0 && alpha < 1)) {
      throw new IllegalArgumentException(
          "alpha must lie between 0 and 1, such as 0.05, but is " + alpha);
    }
    if (!Double.isFinite(threshold) || threshold < 0) {
      throw new IllegalArgumentException("the threshold must be 0 or more, but is " + threshold);
    }
    requireMargin(failOnSlower);
    requireMargin(failOnAllocation);
    if (failUnlessFaster != null && !(failUnlessFaster >= 0 && failUnlessFaster < 1)) {
      throw new IllegalArgumentException(
          "the time saved must be 0 or more, and less than 100%, but is " + failUnlessFaster);
    }
    failOn = failOn.stream().distinct().toList();
  }

  private static void requireMargin(@Nullable Double margin) {
    if (margin != null && (!Double.isFinite(margin) || margin < 0)) {
      throw new IllegalArgumentException("the gate's margin must be 0 or more, but is " + margin);
    }
  }

  /** Returns these options with another alpha. */
  public AnalysisOptions withAlpha(double alpha) {
    return new AnalysisOptions(
        alpha,
        threshold,
        correction,
        subtract,
        reference,
        failOnSlower,
        failOnAllocation,
        sameResults,
        failOn,
        failUnlessFaster);
  }

  /** Returns these options with another threshold. */
  public AnalysisOptions withThreshold(double threshold) {
    return new AnalysisOptions(
        alpha,
        threshold,
        correction,
        subtract,
        reference,
        failOnSlower,
        failOnAllocation,
        sameResults,
        failOn,
        failUnlessFaster);
  }

  /** Returns these options with another correction. */
  public AnalysisOptions withCorrection(Correction correction) {
    return new AnalysisOptions(
        alpha,
        threshold,
        correction,
        subtract,
        reference,
        failOnSlower,
        failOnAllocation,
        sameResults,
        failOn,
        failUnlessFaster);
  }

  /** Returns these options with subtraction on or off. */
  public AnalysisOptions withSubtract(boolean subtract) {
    return new AnalysisOptions(
        alpha,
        threshold,
        correction,
        subtract,
        reference,
        failOnSlower,
        failOnAllocation,
        sameResults,
        failOn,
        failUnlessFaster);
  }

  /** Returns these options with another reference. */
  public AnalysisOptions withReference(@Nullable String reference) {
    return new AnalysisOptions(
        alpha,
        threshold,
        correction,
        subtract,
        reference,
        failOnSlower,
        failOnAllocation,
        sameResults,
        failOn,
        failUnlessFaster);
  }

  /** Returns these options with another margin for the gate. */
  public AnalysisOptions withFailOnSlower(@Nullable Double failOnSlower) {
    return new AnalysisOptions(
        alpha,
        threshold,
        correction,
        subtract,
        reference,
        failOnSlower,
        failOnAllocation,
        sameResults,
        failOn,
        failUnlessFaster);
  }

  /**
   * Returns these options with another margin for the gate on allocation.
   *
   * @since 0.2.0
   */
  public AnalysisOptions withFailOnAllocation(@Nullable Double failOnAllocation) {
    return new AnalysisOptions(
        alpha,
        threshold,
        correction,
        subtract,
        reference,
        failOnSlower,
        failOnAllocation,
        sameResults,
        failOn,
        failUnlessFaster);
  }

  /**
   * Returns these options with the check of results on or off.
   *
   * @since 0.3.0
   */
  public AnalysisOptions withSameResults(boolean sameResults) {
    return new AnalysisOptions(
        alpha,
        threshold,
        correction,
        subtract,
        reference,
        failOnSlower,
        failOnAllocation,
        sameResults,
        failOn,
        failUnlessFaster);
  }

  /**
   * Returns these options with other gates on metrics.
   *
   * @since 0.3.0
   */
  public AnalysisOptions withFailOn(List<MetricLimit> failOn) {
    return new AnalysisOptions(
        alpha,
        threshold,
        correction,
        subtract,
        reference,
        failOnSlower,
        failOnAllocation,
        sameResults,
        failOn,
        failUnlessFaster);
  }

  /**
   * Returns these options with another saving that a change must show.
   *
   * @since 0.3.0
   */
  public AnalysisOptions withFailUnlessFaster(@Nullable Double failUnlessFaster) {
    return new AnalysisOptions(
        alpha,
        threshold,
        correction,
        subtract,
        reference,
        failOnSlower,
        failOnAllocation,
        sameResults,
        failOn,
        failUnlessFaster);
  }
}
