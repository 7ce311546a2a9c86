package dev.lockstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lockstep.analysis.model.Interval;

/**
 * Samples whose expected figures come from SciPy 1.17. Each test gives the call beside the value.
 */
final class Scipy {
  static final double[] A = {12.1, 13.4, 11.8, 14.2, 12.9, 13.1};
  static final double[] B = {11.0, 12.6, 11.1, 12.9, 11.6, 12.4};
  static final double[] C = {10.2, 15.9, 9.4, 11.0};

  /** ttest_rel(A, B).pvalue */
  static final double PAIRED_P = 0.0003856273981062388;

  /** ttest_ind(A, C, equal_var=False).pvalue */
  static final double WELCH_P = 0.4475977268518162;

  private Scipy() {}

  /** Asserts agreement in eight digits. */
  static void agrees(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, withinPercentage(1e-6));
  }

  static void agrees(Interval actual, double low, double high) {
    agrees(actual.low(), low);
    agrees(actual.high(), high);
  }
}
