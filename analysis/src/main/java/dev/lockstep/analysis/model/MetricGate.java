package dev.lockstep.analysis.model;

/**
 * A gate's judgement of one metric of a function against the reference.
 *
 * @param limit what was judged
 * @param method whether the metric is a method of a group, which the gate on time judges
 * @param unit the metric's unit
 * @param meanOfA its mean over the rounds for the function, or NaN if that lacks it
 * @param meanOfB the same for the reference
 * @param result the judgement, with the ratio of the metric
 * @since 0.3.0
 */
public record MetricGate(
    MetricLimit limit,
    boolean method,
    String unit,
    double meanOfA,
    double meanOfB,
    GateResult result) {}
