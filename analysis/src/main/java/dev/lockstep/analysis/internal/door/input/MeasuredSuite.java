package dev.lockstep.analysis.internal.door.input;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Warning;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was measured of a suite, and nothing that follows from it. {@link Suite} describes the
 * components. The constructor corrects the readings of release 0.1.0 and fills in 0 for a metric
 * that JMH left out of a round, as {@link RoundReadings#completed} describes.
 *
 * @param warnings what was seen while it was planned, measured or read
 */
public record MeasuredSuite(
    String name,
    String benchmark,
    Mode mode,
    Map<String, String> params,
    int threads,
    String baselineName,
    Config config,
    List<Definition> definitions,
    List<Trial> trials,
    List<Round> rounds,
    Map<String, ImportedScore> imported,
    List<Failure> failures,
    List<Warning> warnings,
    List<String> changedClasses,
    @Nullable Screening screening,
    @Nullable Profile profile) {
  /** Creates one that was neither screened nor profiled. */
  public MeasuredSuite(
      String name,
      String benchmark,
      Mode mode,
      Map<String, String> params,
      int threads,
      String baselineName,
      Config config,
      List<Definition> definitions,
      List<Trial> trials,
      List<Round> rounds,
      Map<String, ImportedScore> imported,
      List<Failure> failures,
      List<Warning> warnings) {
    this(
        name,
        benchmark,
        mode,
        params,
        threads,
        baselineName,
        config,
        definitions,
        trials,
        rounds,
        imported,
        failures,
        warnings,
        List.of(),
        null,
        null);
  }

  public MeasuredSuite {
    rounds = RoundReadings.completed(mode, trials, rounds);
  }

  /** Returns a suite without the results of its analysis. */
  public static MeasuredSuite of(Suite suite) {
    return new MeasuredSuite(
        suite.name(),
        suite.benchmark(),
        suite.mode(),
        suite.params(),
        suite.threads(),
        suite.baselineName(),
        suite.config(),
        suite.definitions(),
        suite.trials(),
        suite.rounds(),
        suite.imported(),
        suite.failures(),
        suite.warnings().stream()
            .filter(warning -> Warnings.scope(warning) != Warnings.Scope.DERIVED)
            .toList(),
        suite.changedClasses(),
        suite.screening(),
        suite.profile());
  }

  /** Returns the public suite, given what the analysis found. */
  public Suite with(
      List<Warning> allWarnings,
      boolean subtracted,
      @Nullable String reference,
      @Nullable String winner,
      List<FunctionResult> functions,
      List<FunctionResult> baselines,
      List<Comparison> comparisons) {
    return new Suite(
        name,
        benchmark,
        mode,
        params,
        threads,
        baselineName,
        config,
        definitions,
        trials,
        rounds,
        imported,
        failures,
        allWarnings,
        subtracted,
        reference,
        winner,
        functions,
        baselines,
        comparisons,
        changedClasses,
        screening,
        profile);
  }

  public MeasuredSuite withScreening(@Nullable Screening screening) {
    return copy(warnings, changedClasses, screening, profile);
  }

  public MeasuredSuite withProfile(@Nullable Profile profile) {
    return copy(warnings, changedClasses, screening, profile);
  }

  public MeasuredSuite withChangedClasses(List<String> changedClasses) {
    return copy(warnings, changedClasses, screening, profile);
  }

  public MeasuredSuite withWarnings(List<Warning> warnings) {
    return copy(warnings, changedClasses, screening, profile);
  }

  private MeasuredSuite copy(
      List<Warning> warnings,
      List<String> changedClasses,
      @Nullable Screening screening,
      @Nullable Profile profile) {
    return new MeasuredSuite(
        name,
        benchmark,
        mode,
        params,
        threads,
        baselineName,
        config,
        definitions,
        trials,
        rounds,
        imported,
        failures,
        warnings,
        changedClasses,
        screening,
        profile);
  }
}
