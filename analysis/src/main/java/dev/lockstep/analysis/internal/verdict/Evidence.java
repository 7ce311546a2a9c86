package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Contrast;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Verdict;

/**
 * The test of one quantity of two functions at one look, before any correction. It holds no
 * samples, so that those of one suite can go before the next is read.
 *
 * @param difference the estimate of {@code a - b}
 * @param stdDev of one difference
 * @param meanB the mean of {@code b} over what the two share
 * @param pValue valid over all looks; NaN if no test is possible
 * @param interval of the difference
 * @param ratio {@code a / b}
 * @param ratioInterval of the ratio
 */
record Evidence(
    Estimate difference,
    double stdDev,
    double meanB,
    double pValue,
    Interval interval,
    double ratio,
    Interval ratioInterval) {
  static Evidence of(Contrast contrast, Look look, double alpha) {
    Estimate difference = contrast.difference();
    double level = look.level(alpha);
    return new Evidence(
        difference,
        contrast.stdDevOfDifference(),
        contrast.b().mean(),
        look.pValue(difference.pValue()),
        difference.interval(level),
        contrast.ratio(),
        contrast.ratioInterval(level, 1));
  }

  /** Returns the same estimates with no test. */
  Evidence untested() {
    return new Evidence(difference, stdDev, meanB, Double.NaN, interval, ratio, ratioInterval);
  }

  Verdict verdict(double adjustedPValue, AnalysisOptions options) {
    if (Double.isNaN(pValue)) {
      return Verdict.INCONCLUSIVE;
    }
    if (ratioInterval.low() >= 1 - options.threshold()
        && ratioInterval.high() <= 1 + options.threshold()) {
      return Verdict.EQUIVALENT;
    }
    if (adjustedPValue < options.alpha()) {
      return difference.mean() < 0 ? Verdict.FASTER : Verdict.SLOWER;
    }
    return Verdict.INCONCLUSIVE;
  }
}
