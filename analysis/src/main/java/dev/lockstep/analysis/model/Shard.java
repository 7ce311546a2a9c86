package dev.lockstep.analysis.model;

import java.util.List;

/**
 * One machine's share of a run.
 *
 * @param index which share, from 1
 * @param count how many shares there are
 * @param inputs a digest of the benchmarks and options, equal in shards that belong together
 * @param totalSuites the suites of all shards together
 * @param totalGated the comparisons against a reference in all shards together
 * @param suites the names of the suites that this shard was to run
 * @param environment where this shard ran
 */
public record Shard(
    int index,
    int count,
    String inputs,
    int totalSuites,
    int totalGated,
    List<String> suites,
    Environment environment) {

  /** Copies the names. */
  public Shard {
    suites = List.copyOf(suites);
  }
}
