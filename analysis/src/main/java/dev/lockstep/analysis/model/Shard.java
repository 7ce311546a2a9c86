package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/**
 * One machine's share of a run.
 *
 * @param index which share, from 1
 * @param count how many shares there are
 * @param inputs a digest of the benchmarks of all shards, equal in shards that belong together
 * @param totalSuites the suites of all shards together
 * @param totalGated the comparisons against a reference in all shards together
 * @param suites the names of the suites that this shard was to run
 * @param environment where this shard ran
 */
public record Shard(
    int index,
    int count,
    @JsonProperty(required = true) String inputs,
    @JsonProperty(required = true) int totalSuites,
    @JsonProperty(required = true) int totalGated,
    @JsonProperty(required = true) List<String> suites,
    Environment environment) {

  /**
   * Copies the names, and refuses a place that no shard has with an {@link
   * IllegalArgumentException}.
   */
  public Shard {
    if (index < 1 || index > count) {
      throw new IllegalArgumentException("there is no shard " + index + "/" + count);
    }
    suites = List.copyOf(suites);
  }

  /** Returns the same shard in another environment. */
  public Shard with(Environment environment) {
    return new Shard(index, count, inputs, totalSuites, totalGated, suites, environment);
  }
}
