package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.series.Series;
import dev.lockstep.analysis.internal.series.SuiteSeries;
import dev.lockstep.analysis.internal.stats.Contrast;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Interval;

/**
 * The one-sided test of {@code a - (1 + margin) * b > 0}, before the correction.
 *
 * @param pValue twice the one-sided p-value; NaN if the data may not fail a build
 * @param ruledOut whether the interval of that excess lies at or below zero
 * @param raw whether raw times stand in for corrected ones
 * @param ratio of the times that were used
 * @param ratioInterval of that ratio
 */
record Gate(double pValue, boolean ruledOut, boolean raw, double ratio, Interval ratioInterval) {
  static Gate of(Series a, Series b, SuiteSeries suite, double margin, double alpha) {
    boolean raw = suite.subtracted() && !b.distinguishable();
    Contrast contrast = raw ? a.raw().against(b.raw()) : a.time().against(b.time());
    Estimate excess = contrast.excessOver(1 + margin);
    double level = suite.look().level(alpha);
    double pValue =
        a.time().roundsWith(b.time()) < 2 ? Double.NaN : suite.look().pValue(excess.pValueAbove());
    return new Gate(
        pValue,
        excess.interval(level).high() <= 0,
        raw,
        contrast.ratio(),
        contrast.ratioInterval(level, 1 + margin));
  }

  GateResult judge(double adjustedPValue, double alpha) {
    GateResult.Outcome outcome;
    if (Double.isNaN(pValue)) {
      outcome = GateResult.Outcome.NOT_GATED;
    } else if (adjustedPValue < alpha) {
      outcome = GateResult.Outcome.FAILED;
    } else {
      outcome = ruledOut ? GateResult.Outcome.PASSED : GateResult.Outcome.NOT_RULED_OUT;
    }
    return new GateResult(outcome, pValue, adjustedPValue, raw, ratio, ratioInterval);
  }
}
