package dev.lockstep.analysis.model;

import java.util.List;

/**
 * Everything about one run or comparison.
 *
 * @param formatVersion the version of the JSON format
 * @param complete false if the run was cut short or a shard is missing
 * @param kind what the functions of a suite are
 * @param environment where it was measured; in a comparison, the JVM is that of {@code new}
 * @param analysis the options that the figures were computed with
 * @param summary the counts over all suites
 * @param suites the suites, in the order that they were planned
 * @param added names of the benchmarks that only {@code new} has
 * @param removed names of the benchmarks that only {@code old} has
 * @param shards the shards that the report holds; empty if the run was not sharded
 * @param warnings warnings that concern no single suite
 */
public record Report(
    int formatVersion,
    boolean complete,
    Kind kind,
    Environment environment,
    AnalysisOptions analysis,
    Summary summary,
    List<Suite> suites,
    List<String> added,
    List<String> removed,
    List<Shard> shards,
    List<Warning> warnings) {

  /** The format version that this release writes. */
  public static final int FORMAT_VERSION = 1;

  /** What the functions of a suite are. */
  public enum Kind {
    /** The benchmarks of one class. */
    RUN,
    /** One benchmark in two builds, named {@code old} and {@code new}. */
    COMPARE
  }

  /** Copies the lists. */
  public Report {
    suites = List.copyOf(suites);
    added = List.copyOf(added);
    removed = List.copyOf(removed);
    shards = List.copyOf(shards);
    warnings = List.copyOf(warnings);
  }

  /** Returns whether any benchmark failed. */
  public boolean hasFailures() {
    return suites.stream().anyMatch(suite -> !suite.failures().isEmpty());
  }
}
