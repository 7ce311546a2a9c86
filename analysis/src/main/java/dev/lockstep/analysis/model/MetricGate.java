package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * A gate's judgement of one metric of a function against the reference.
 *
 * @param limit what was judged
 * @param role why it was
 * @param unit the metric's unit
 * @param meanOfA its mean over the rounds for the function, or NaN if that is not known
 * @param meanOfB the same for the reference
 * @param result the judgement, with the ratio of the metric
 */
public record MetricGate(
    MetricLimit limit, Role role, String unit, double meanOfA, double meanOfB, GateResult result) {
  /** Why a metric is judged. */
  public enum Role {
    /** The user has given the limit. */
    ASKED,
    /** It is a group's method, which gets the margin of the gate on time. */
    METHOD,
    /** It is a tail or the CPU time, which the gate on time holds to a default limit. */
    DEFAULT,
    /** It has a default limit, and fails no build. */
    WATCHED
  }

  /** Returns whether the metric is a method of a group. */
  @JsonProperty
  public boolean method() {
    return role == Role.METHOD;
  }

  /** Returns whether it counts for a gate that the user has given. */
  public boolean belongsTo(MetricLimit gate) {
    return role == Role.ASKED ? limit.equals(gate) : role != Role.WATCHED && gate.onTime();
  }

  /** Returns whether the judgement is this one. */
  public boolean is(GateResult.Outcome outcome) {
    return result.outcome() == outcome;
  }

  /** Returns whether it has neither passed nor failed. */
  public boolean open() {
    return !is(GateResult.Outcome.PASSED) && !is(GateResult.Outcome.FAILED);
  }
}
