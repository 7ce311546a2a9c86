package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was measured of a suite. The data is either {@code trials} and {@code rounds}, which are
 * paired, or {@code imported}, which is not.
 *
 * @param config the schedule that was in effect
 * @param definitions what each function is, the failed ones too; baselines are not listed
 * @param trials the measurements
 * @param rounds what was recorded once for each round
 * @param imported scores from result files, by function
 * @param failures the functions that failed
 * @param screening what the screen read, or null if the suite was not screened
 * @param profile where the time goes, or null if the suite was not profiled
 */
public record Measured(
    Config config,
    List<Definition> definitions,
    @JsonProperty(required = true) Trials trials,
    List<Round> rounds,
    Map<String, ImportedScore> imported,
    List<Failure> failures,
    @Nullable Screening screening,
    @Nullable Profile profile) {
  /** Copies the collections, in their order. */
  public Measured {
    definitions = List.copyOf(definitions);
    rounds = List.copyOf(rounds);
    imported = Ordered.copyOf(imported);
    failures = List.copyOf(failures);
  }

  /** Returns the same with another reading of the screen. */
  public Measured withScreening(@Nullable Screening screening) {
    return new Measured(
        config, definitions, trials, rounds, imported, failures, screening, profile);
  }

  /** Returns the same with another profile. */
  public Measured withProfile(Profile profile) {
    return new Measured(
        config, definitions, trials, rounds, imported, failures, screening, profile);
  }
}
