package dev.lockstep.analysis.model;

/**
 * A gate: how far a metric may move before it fails a build.
 *
 * @param metric {@link #TIME}, {@link #CPU}, a percentile such as {@code p99}, or JMH's name of a
 *     secondary metric
 * @param margin the relative change that is allowed: 0.05 is 5%
 * @param falls whether it is a fall that fails, and not a rise
 */
public record MetricLimit(String metric, double margin, boolean falls) {
  /** The name of the time of one operation. */
  public static final String TIME = "time";

  /** JMH's name of the bytes that one operation allocates. */
  public static final String BYTES = "gc.alloc.rate.norm";

  /** The name of the CPU time of one operation. */
  public static final String CPU = "cpu";

  /** Refuses a margin that no metric could exceed with an {@link IllegalArgumentException}. */
  public MetricLimit {
    if (!Double.isFinite(margin) || margin < 0 || (falls && margin >= 1)) {
      throw new IllegalArgumentException(
          "a gate's margin must be 0 or more, and less than 100% for a fall, but is " + margin);
    }
  }

  /** Returns whether it limits the rise of this metric. */
  public boolean bounds(String name) {
    return !falls && metric.equals(name);
  }

  /** Returns whether it is what {@code --fail-on-slower} spells. */
  public boolean onTime() {
    return bounds(TIME);
  }

  /** Returns whether it is what {@code --fail-on-allocation} spells. */
  public boolean onAllocation() {
    return bounds(BYTES);
  }

  /** Returns the ratio beyond which it fails. */
  public double ratio() {
    return falls ? 1 - margin : 1 + margin;
  }
}
