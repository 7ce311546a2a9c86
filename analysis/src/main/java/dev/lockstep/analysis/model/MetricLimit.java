package dev.lockstep.analysis.model;

/**
 * How far a metric may move before it fails a build.
 *
 * @param metric a percentile such as {@code p99}, {@code cpu}, or JMH's name of a secondary metric
 * @param margin the relative change that is allowed: 0.05 is 5%
 * @param falls whether it is a fall that fails, and not a rise
 * @since 0.3.0
 */
public record MetricLimit(String metric, double margin, boolean falls) {
  /** Refuses a margin that no metric could exceed with an {@link IllegalArgumentException}. */
  public MetricLimit {
    if (!Double.isFinite(margin) || margin < 0 || (falls && margin >= 1)) {
      throw new IllegalArgumentException(
          "a metric's margin must be 0 or more, and less than 100% for a fall, but is " + margin);
    }
  }
}
