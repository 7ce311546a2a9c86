package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything about one run or comparison. The analysis fills the summary and the outcome.
 *
 * @param complete false if the run was cut short or a shard is missing
 * @param kind what the functions of a suite are
 * @param outcome what the results call for
 * @param summary the counts over all suites
 * @param environment where it was measured; in a comparison, the JVM is that of the last side
 * @param analysis the options that the figures were computed with
 * @param origin what was compared, and by which commands
 * @param unmeasured what has no suite
 * @param warnings warnings that concern no single suite
 * @param suites the suites, in the order that they were planned
 */
@JsonPropertyOrder("formatVersion")
public record Report(
    @JsonProperty(required = true) boolean complete,
    Kind kind,
    Outcome outcome,
    Summary summary,
    Environment environment,
    AnalysisOptions analysis,
    @JsonUnwrapped Origin origin,
    @JsonUnwrapped Unmeasured unmeasured,
    List<Warning> warnings,
    @JsonProperty(required = true) List<Suite> suites) {
  /** The format version that this release writes. */
  public static final int FORMAT_VERSION = 1;

  /** What the functions of a suite are. */
  public enum Kind {
    /** The benchmarks of one class. */
    RUN,
    /** One benchmark on two or more sides. Two builds are named {@code old} and {@code new}. */
    COMPARE
  }

  /**
   * What was compared, and by which commands.
   *
   * @param sides the names of the sides of a comparison, the reference first; empty in a run
   * @param revisions the source of each side, where it is known
   * @param shards the shards that the report holds; empty if the run was not sharded
   * @param checkpoint what {@code --resume} needs, or null if the report does not come from one run
   * @param search for the report of {@code bisect}, a line for each step of its search
   */
  public record Origin(
      List<String> sides,
      Map<String, Revision> revisions,
      List<Shard> shards,
      @Nullable Checkpoint checkpoint,
      List<String> search) {
    /** Copies the collections, in their order. */
    public Origin {
      sides = List.copyOf(sides);
      revisions = Ordered.copyOf(revisions);
      shards = List.copyOf(shards);
      search = List.copyOf(search);
    }

    /** Returns one of which only the sides are known. */
    public static Origin of(List<String> sides) {
      return new Origin(sides, Map.of(), List.of(), null, List.of());
    }
  }

  /**
   * The names of what has no suite.
   *
   * @param added the benchmarks that only one later side has
   * @param removed the benchmarks that only the first side has
   * @param notReached the suites that were planned, and have neither a round nor a reading of the
   *     screen
   * @param notRun the changed methods that no selected benchmark ran, sorted
   */
  public record Unmeasured(
      List<String> added, List<String> removed, List<String> notReached, List<String> notRun) {
    /** That of a run in which everything has a suite. */
    public static final Unmeasured NONE =
        new Unmeasured(List.of(), List.of(), List.of(), List.of());

    /** Copies the lists. */
    public Unmeasured {
      added = List.copyOf(added);
      removed = List.copyOf(removed);
      notReached = List.copyOf(notReached);
      notRun = List.copyOf(notRun);
    }
  }

  /** Copies the lists. */
  public Report {
    warnings = List.copyOf(warnings);
    suites = List.copyOf(suites);
  }

  /** Returns one that has not been analysed. It is a comparison if it has sides. */
  public static Report of(
      boolean complete,
      Environment environment,
      AnalysisOptions analysis,
      Origin origin,
      Unmeasured unmeasured,
      List<Warning> warnings,
      List<Suite> suites) {
    Kind kind = origin.sides.isEmpty() ? Kind.RUN : Kind.COMPARE;
    return new Report(
        complete,
        kind,
        Outcome.UNKNOWN,
        Summary.EMPTY,
        environment,
        analysis,
        origin,
        unmeasured,
        warnings,
        suites);
  }

  /** Returns the same run with other results. */
  public Report with(
      AnalysisOptions analysis, List<Suite> suites, Summary summary, Outcome outcome) {
    return new Report(
        complete,
        kind,
        outcome,
        summary,
        environment,
        analysis,
        origin,
        unmeasured,
        warnings,
        suites);
  }

  @JsonProperty
  int formatVersion() {
    return FORMAT_VERSION;
  }

  /** Returns the names of the sides of a comparison, the reference first; none in a run. */
  public List<String> sides() {
    return origin.sides;
  }

  /** Returns whether any benchmark failed. */
  public boolean hasFailures() {
    return suites.stream().anyMatch(suite -> !suite.failures().isEmpty());
  }
}
