package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Contrast;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Difference;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Significance;
import dev.lockstep.analysis.model.Verdict;

/**
 * The test of one quantity of two functions at one look, before any correction. It holds no
 * samples, so that those of one suite can go before the next is read.
 *
 * @param estimate that of {@code a - b}
 * @param meanB the mean of {@code b} over what the two share
 * @param paired false for scores from result files
 * @param rounds the rounds that the two share, or the fewer forks
 * @param pValue valid over all looks; NaN if no test is possible
 */
record Evidence(
    Estimate estimate,
    Difference difference,
    double meanB,
    boolean paired,
    int rounds,
    double pValue) {
  static Evidence of(Measure a, Measure b, Look look, double alpha) {
    Contrast contrast = a.against(b);
    Estimate estimate = contrast.difference();
    double meanB = contrast.b().mean();
    double level = look.level(alpha);
    Difference difference =
        new Difference(
            estimate.mean(),
            contrast.stdDevOfDifference(),
            meanB > 0 ? estimate.mean() / meanB : Double.NaN,
            estimate.interval(level),
            contrast.ratio(),
            contrast.ratioInterval(level, 1));
    return new Evidence(
        estimate, difference, meanB, a.paired(), a.roundsWith(b), look.pValue(estimate.pValue()));
  }

  /** Returns the same estimates with no test. */
  Evidence untested() {
    return new Evidence(estimate, difference, meanB, paired, rounds, Double.NaN);
  }

  boolean singleProcess() {
    return rounds < 2;
  }

  Significance significance(Family family, double alpha) {
    double adjusted = family.adjusted(pValue);
    return new Significance(
        paired ? Significance.Test.PAIRED_T : Significance.Test.WELCH,
        estimate.t(),
        estimate.degreesOfFreedom(),
        pValue,
        adjusted,
        adjusted < alpha,
        singleProcess());
  }

  Verdict verdict(Family family, AnalysisOptions options) {
    if (Double.isNaN(pValue)) {
      return Verdict.INCONCLUSIVE;
    }
    Interval ratio = difference.ratioInterval();
    if (ratio.low() >= 1 - options.threshold() && ratio.high() <= 1 + options.threshold()) {
      return Verdict.EQUIVALENT;
    }
    if (family.adjusted(pValue) < options.alpha()) {
      return estimate.mean() < 0 ? Verdict.FASTER : Verdict.SLOWER;
    }
    return Verdict.INCONCLUSIVE;
  }
}
