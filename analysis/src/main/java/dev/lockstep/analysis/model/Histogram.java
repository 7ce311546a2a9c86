package dev.lockstep.analysis.model;

import java.util.Arrays;

/**
 * Sampled times of single operations.
 *
 * @param values times in ns, ascending
 * @param counts how often each was seen
 */
public record Histogram(double[] values, long[] counts) {
  /** Refuses counts that do not fit the values with an {@link IllegalArgumentException}. */
  public Histogram {
    if (values.length != counts.length || Arrays.stream(counts).anyMatch(count -> count < 0)) {
      throw new IllegalArgumentException("each value needs a count, which must be 0 or more");
    }
  }
}
