package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.stats.Contrast;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.MetricLimit;

/**
 * A gate's one-sided test, before the correction: of {@code a - (1 + margin) * b > 0} where lower
 * is better, and of {@code (1 - margin) * b - a > 0} where higher is.
 *
 * @param pValue twice the one-sided p-value; NaN if the data may not fail a build
 * @param unlessFailed the outcome if the corrected p-value shows no change for the worse
 * @param aboveMargin whether the estimate lies above the margin, however unsure it is
 * @param early whether the run chooses its rounds, and has too few of them for a failure
 * @param raw whether raw times stand in for corrected ones
 * @param ratio of the values that were used
 * @param ratioInterval of that ratio
 * @param among the gates of its pair, which share that pair's alpha
 */
record GateEvidence(
    double pValue,
    Outcome unlessFailed,
    boolean aboveMargin,
    boolean early,
    boolean raw,
    double ratio,
    Interval ratioInterval,
    int among) {
  static final GateEvidence METRIC_ABSENT =
      new GateEvidence(
          Double.NaN, Outcome.NOT_GATED, false, false, false, Double.NaN, Interval.UNBOUNDED, 1);

  /** Returns the t-test, which suits a metric that has no levels. */
  static GateEvidence tested(
      Contrast contrast, int rounds, boolean raw, MetricLimit gate, Look look, double alpha) {
    int worse = gate.falls() ? -1 : 1;
    double limit = gate.ratio();
    Estimate excess = contrast.excessOver(limit);
    excess = excess.centredOn(worse * excess.mean());
    double level = look.level(alpha);
    double pValue = rounds < 2 ? Double.NaN : look.pValue(excess.pValueAbove());
    Outcome unlessFailed =
        excess.interval(level).high() <= 0 ? Outcome.PASSED : Outcome.NOT_RULED_OUT;
    return new GateEvidence(
        pValue,
        Double.isNaN(pValue) ? Outcome.NOT_GATED : unlessFailed,
        excess.mean() > 0,
        false,
        raw,
        contrast.ratio(),
        contrast.ratioInterval(level, limit),
        1);
  }

  /** Returns the same estimates with no test, and an outcome that is fixed. */
  GateEvidence untested(Outcome outcome) {
    return new GateEvidence(
        Double.NaN, outcome, aboveMargin, early, raw, ratio, ratioInterval, among);
  }

  GateEvidence among(int gates) {
    return new GateEvidence(
        pValue, unlessFailed, aboveMargin, early, raw, ratio, ratioInterval, gates);
  }

  /** Returns the p-value after the correction over the gates of its pair. */
  double sharedPValue() {
    return Math.min(1, pValue * among);
  }

  GateResult judge(Family family, double alpha) {
    double adjustedPValue = family.adjusted(sharedPValue());
    Outcome outcome = adjustedPValue < alpha && !early ? Outcome.FAILED : unlessFailed;
    return new GateResult(outcome, pValue, adjustedPValue, raw, ratio, ratioInterval, aboveMargin);
  }
}
