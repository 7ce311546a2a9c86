package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.internal.series.Series;
import dev.lockstep.analysis.internal.series.SuiteSeries;
import dev.lockstep.analysis.internal.stats.Contrast;
import dev.lockstep.analysis.internal.stats.Estimate;
import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.Interval;
import java.util.Objects;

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

  static GateEvidence of(
      Gate gate, Series a, Series b, SuiteSeries suite, AnalysisOptions options) {
    double margin = Objects.requireNonNull(gate.margin(options));
    if (gate.equals(Gate.ALLOCATION)) {
      return AllocationGate.of(a, b, suite, margin)
          .map(bytes -> bytes.evidence(suite.lookAt(a, b), options.alpha()))
          .orElse(METRIC_ABSENT);
    }
    boolean raw = suite.subtracted() && !b.distinguishable();
    Contrast contrast = raw ? a.raw().against(b.raw()) : a.time().against(b.time());
    int rounds = a.time().roundsWith(b.time());
    return tested(contrast, rounds, raw, false, margin, suite.lookAt(a, b), options.alpha());
  }

  /** Returns the t-test, which suits a metric that has no levels. */
  static GateEvidence tested(
      Contrast contrast,
      int rounds,
      boolean raw,
      boolean falls,
      double margin,
      Look look,
      double alpha) {
    int worse = falls ? -1 : 1;
    double limit = 1 + worse * margin;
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
    return new GateResult(outcome, pValue, adjustedPValue, raw, ratio, ratioInterval);
  }
}
