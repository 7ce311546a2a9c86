package dev.lockstep.analysis.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything about one run or comparison.
 *
 * @param formatVersion the version of the JSON format
 * @param complete false if the run was cut short or a shard is missing
 * @param kind what the functions of a suite are
 * @param environment where it was measured; in a comparison, the JVM is that of the last side
 * @param analysis the options that the figures were computed with
 * @param summary the counts over all suites
 * @param suites the suites, in the order that they were planned
 * @param added names of the benchmarks that only one later side has
 * @param removed names of the benchmarks that only the first side has
 * @param shards the shards that the report holds; empty if the run was not sharded
 * @param warnings warnings that concern no single suite
 * @param notReached names of the suites that were planned, and have neither a round nor a reading
 *     of the screen; since 0.2.0
 * @param revisions the source of each side, where it is known; since 0.2.0
 * @param checkpoint what {@code --resume} needs, or null if the report does not come from one run;
 *     since 0.2.0
 * @param notRun the sorted names of the changed methods that no selected benchmark ran; since 0.3.0
 * @param search for the report of {@code bisect}, a line for each step of its search; since 0.3.0
 * @param sides the names of the sides of a comparison, the reference first; empty in a run; since
 *     0.3.0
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
    List<Warning> warnings,
    List<String> notReached,
    Map<String, Revision> revisions,
    @Nullable Checkpoint checkpoint,
    List<String> notRun,
    List<String> search,
    List<String> sides) {
  /**
   * Creates one without what release 0.3.0 added.
   *
   * @since 0.2.0
   */
  public Report(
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
      List<Warning> warnings,
      List<String> notReached,
      Map<String, Revision> revisions,
      @Nullable Checkpoint checkpoint) {
    this(
        formatVersion,
        complete,
        kind,
        environment,
        analysis,
        summary,
        suites,
        added,
        removed,
        shards,
        warnings,
        notReached,
        revisions,
        checkpoint,
        List.of(),
        List.of(),
        List.of());
  }

  /** Creates one without what release 0.2.0 added. */
  public Report(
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
    this(
        formatVersion,
        complete,
        kind,
        environment,
        analysis,
        summary,
        suites,
        added,
        removed,
        shards,
        warnings,
        List.of(),
        Map.of(),
        null);
  }

  /** The format version that this release writes. */
  public static final int FORMAT_VERSION = 1;

  /** What the functions of a suite are. */
  public enum Kind {
    /** The benchmarks of one class. */
    RUN,
    /** One benchmark on two or more sides. Two builds are named {@code old} and {@code new}. */
    COMPARE
  }

  /** Copies the lists. */
  public Report {
    suites = List.copyOf(suites);
    added = List.copyOf(added);
    removed = List.copyOf(removed);
    shards = List.copyOf(shards);
    warnings = List.copyOf(warnings);
    notReached = List.copyOf(notReached);
    notRun = List.copyOf(notRun);
    search = List.copyOf(search);
    sides =
        kind == Kind.COMPARE && sides.isEmpty()
            ? List.of(Suite.OLD, Suite.NEW)
            : List.copyOf(sides);
    revisions = Ordered.copyOf(revisions);
  }

  /** Returns whether any benchmark failed. */
  public boolean hasFailures() {
    return suites.stream().anyMatch(suite -> !suite.failures().isEmpty());
  }
}
