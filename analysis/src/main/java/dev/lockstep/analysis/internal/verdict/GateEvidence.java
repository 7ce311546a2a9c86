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
 * @param unlessFailed the outcome if the corrected p-value shows no slowdown
 * @param aboveMargin whether the estimate lies above the margin, however unsure it is
 * @param early whether a run that chooses its rounds must take more before it rests on a failure
 * @param raw whether raw times stand in for corrected ones
 * @param ratio of the times that were used
 * @param ratioInterval of that ratio
 */
record GateEvidence(
    double pValue,
    GateResult.Outcome unlessFailed,
    boolean aboveMargin,
    boolean early,
    boolean raw,
    double ratio,
    Interval ratioInterval) {
  static GateEvidence of(Series a, Series b, SuiteSeries suite, double margin, double alpha) {
    boolean raw = suite.subtracted() && !b.distinguishable();
    Contrast contrast = raw ? a.raw().against(b.raw()) : a.time().against(b.time());
    Estimate excess = contrast.excessOver(1 + margin);
    double level = suite.look().level(alpha);
    double pValue =
        a.time().roundsWith(b.time()) < 2 ? Double.NaN : suite.look().pValue(excess.pValueAbove());
    GateResult.Outcome unlessFailed =
        excess.interval(level).high() <= 0
            ? GateResult.Outcome.PASSED
            : GateResult.Outcome.NOT_RULED_OUT;
    return new GateEvidence(
        pValue,
        Double.isNaN(pValue) ? GateResult.Outcome.NOT_GATED : unlessFailed,
        excess.mean() > 0,
        false,
        raw,
        contrast.ratio(),
        contrast.ratioInterval(level, 1 + margin));
  }

  /** Returns the same estimates with no test, and an outcome that is fixed. */
  GateEvidence untested(GateResult.Outcome outcome) {
    return new GateEvidence(Double.NaN, outcome, aboveMargin, early, raw, ratio, ratioInterval);
  }

  GateResult judge(double adjustedPValue, double alpha) {
    GateResult.Outcome outcome = adjustedPValue < alpha ? GateResult.Outcome.FAILED : unlessFailed;
    return new GateResult(outcome, pValue, adjustedPValue, raw, ratio, ratioInterval);
  }
}
