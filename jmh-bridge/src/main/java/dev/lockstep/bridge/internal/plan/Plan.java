package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.model.Warning;
import java.util.List;

/**
 * What a run will measure.
 *
 * @param suites the suites of this shard
 * @param totalSuites the suites of all shards
 * @param totalGated the comparisons against a reference in all shards
 * @param inputs a digest that is equal for shards that belong together; empty without sharding
 * @param warmupIncludes patterns of the benchmarks that every fork runs before its own
 */
public record Plan(
    Request request,
    List<SuitePlan> suites,
    List<String> added,
    List<String> removed,
    int totalSuites,
    int totalGated,
    String inputs,
    List<String> warmupIncludes,
    List<String> externalProfilers,
    List<Warning> warnings) {}
