package dev.lockstep.analysis.internal.door.input;

import dev.lockstep.analysis.internal.series.RoundReadings;
import dev.lockstep.analysis.internal.warning.Warnings;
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
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was measured of a suite, and nothing that follows from it. {@link Suite} describes the
 * components.
 *
 * @param warnings what was seen while it was planned, measured or read
 */
public record MeasuredSuite(
    Identity identity,
    Data data,
    List<Warning> warnings,
    Traced traced,
    @Nullable Screening screening,
    @Nullable Profile profile) {
  /** What is known of a suite before it runs. */
  public record Identity(
      String name,
      String benchmark,
      Mode mode,
      Map<String, String> params,
      int threads,
      String baselineName) {}

  /** What its rounds or its result files gave. A metric that JMH left out of a round becomes 0. */
  public record Data(
      Config config,
      List<Definition> definitions,
      List<Trial> trials,
      List<Round> rounds,
      Map<String, ImportedScore> imported,
      List<Failure> failures) {
    public Data {
      rounds = RoundReadings.completed(trials, rounds);
    }
  }

  /** Returns one that was neither screened nor profiled. */
  public static MeasuredSuite of(Identity identity, Data data, List<Warning> warnings) {
    return new MeasuredSuite(identity, data, warnings, Traced.UNKNOWN, null, null);
  }

  /** Returns a suite of any release without the results of its analysis. */
  public static MeasuredSuite of(Suite suite) {
    return of(suite, List.of());
  }

  /**
   * The same with its functions in the order of the sides, which another tool's file need not keep.
   */
  static MeasuredSuite of(Suite suite, List<String> sides) {
    return new MeasuredSuite(
        new Identity(
            suite.name(),
            suite.benchmark(),
            suite.mode(),
            suite.params(),
            suite.threads(),
            suite.baselineName()),
        new Data(
            suite.config(),
            suite.definitions().stream()
                .sorted(Comparator.comparingInt(one -> sides.indexOf(one.name())))
                .toList(),
            suite.trials(),
            OlderReports.rounds(suite),
            suite.imported(),
            suite.failures()),
        suite.warnings().stream()
            .filter(warning -> Warnings.scope(warning) != Warnings.Scope.DERIVED)
            .toList(),
        new Traced(
            suite.reach(),
            suite.reachNote(),
            suite.changedMethods(),
            suite.changedClasses(),
            suite.randomSource()),
        suite.screening(),
        suite.profile());
  }

  public String name() {
    return identity.name;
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
        identity.name,
        identity.benchmark,
        identity.mode,
        identity.params,
        identity.threads,
        identity.baselineName,
        data.config,
        data.definitions,
        data.trials,
        data.rounds,
        data.imported,
        data.failures,
        allWarnings,
        subtracted,
        reference,
        winner,
        functions,
        baselines,
        comparisons,
        traced.changedClasses(),
        screening,
        profile,
        traced.reach(),
        traced.reachNote(),
        traced.changedMethods(),
        traced.randomSource());
  }

  public MeasuredSuite withScreening(@Nullable Screening screening) {
    return new MeasuredSuite(identity, data, warnings, traced, screening, profile);
  }

  public MeasuredSuite withProfile(@Nullable Profile profile) {
    return new MeasuredSuite(identity, data, warnings, traced, screening, profile);
  }

  public MeasuredSuite withTraced(Traced traced) {
    return new MeasuredSuite(identity, data, warnings, traced, screening, profile);
  }

  public MeasuredSuite withWarnings(List<Warning> warnings) {
    return new MeasuredSuite(identity, data, warnings, traced, screening, profile);
  }
}
