package dev.lockstep.analysis.model;

/**
 * A confidence interval. An end that does not exist is not finite.
 *
 * @param low the lower end
 * @param high the upper end
 */
public record Interval(double low, double high) {

  /** The interval of a figure that the data does not bound. */
  public static final Interval UNBOUNDED = new Interval(Double.NaN, Double.NaN);

  /** Returns whether both ends are finite. */
  public boolean bounded() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  /** Returns whether the value lies outside the interval. An unbounded one excludes nothing. */
  public boolean excludes(double value) {
    return value < low || value > high;
  }
}
