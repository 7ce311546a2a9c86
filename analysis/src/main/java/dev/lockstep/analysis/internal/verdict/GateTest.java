package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.MetricGate;
import dev.lockstep.analysis.model.MetricLimit;

/**
 * The test of one metric of two functions against a limit, before the correction.
 *
 * @param a the mean of the function that the verdict is about, or NaN if it lacks the metric
 * @param b the same for the reference
 */
record GateTest(
    MetricLimit limit,
    MetricGate.Role role,
    String unit,
    double a,
    double b,
    GateEvidence evidence) {
  /** Returns whether the user has asked for it, itself or as a part of the time. */
  boolean asked() {
    return role == MetricGate.Role.ASKED || role == MetricGate.Role.METHOD;
  }

  /** Returns whether every gated pair of a run has it, so that they can be corrected together. */
  boolean universal() {
    return role == MetricGate.Role.ASKED && (limit.onTime() || limit.onAllocation());
  }

  GateTest with(GateEvidence other) {
    return new GateTest(limit, role, unit, a, b, other);
  }

  MetricGate judge(Family family, double alpha) {
    return new MetricGate(limit, role, unit, a, b, evidence.judge(family, alpha));
  }
}
