package dev.lockstep.analysis.model;

import dev.lockstep.analysis.internal.columns.TrialColumns;
import dev.lockstep.analysis.internal.secret.Secrets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Functions that are compared with each other.
 *
 * <p>The data is either {@code trials} and {@code rounds}, which are paired, or {@code imported},
 * which is not. The analysis fills {@code subtracted} and the components after it, and adds its
 * warnings to those of the run.
 *
 * @param name unique in a report: {@code benchmark} and what else sets the suite apart
 * @param benchmark the class, qualified; with the method in a comparison or across a parameter
 * @param mode the mode of all functions
 * @param params the parameters that all functions share
 * @param threads the threads of all functions, or 0 if a result file does not say
 * @param baselineName the baseline's name in the trials
 * @param config the schedule that was in effect
 * @param definitions what each function is, the failed ones too; baselines are not listed
 * @param trials the measurements
 * @param rounds what was recorded once for each round
 * @param imported scores from result files, by function
 * @param failures the functions that failed
 * @param warnings reasons for doubt
 * @param subtracted whether the baseline was subtracted from the functions
 * @param reference the function that the others are stated against; null if none has a result
 * @param winner the function that was found faster than every other, if any
 * @param functions statistics, in the order of the definitions
 * @param baselines statistics of the baselines, which are raw
 * @param comparisons every pair of functions, once
 * @param changedClasses in a comparison, the sorted names of the loaded classes that differ between
 *     the builds; since 0.2.0
 * @param screening what the screen read, or null if the suite was not screened; since 0.2.0
 * @param profile where the time goes, or null if the suite was not profiled; since 0.2.0
 * @param reach how near the change comes to the benchmark, or null where that is not known; since
 *     0.3.0
 * @param reachNote why it is near, as a clause; else null; since 0.3.0
 * @param changedMethods the sorted names of the changed methods that it ran, its setup included;
 *     since 0.3.0
 * @param randomSource a method that drew unseeded random numbers while it was traced, or null;
 *     since 0.3.0
 */
public record Suite(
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
    boolean subtracted,
    @Nullable String reference,
    @Nullable String winner,
    List<FunctionResult> functions,
    List<FunctionResult> baselines,
    List<Comparison> comparisons,
    List<String> changedClasses,
    @Nullable Screening screening,
    @Nullable Profile profile,
    @Nullable Reach reach,
    @Nullable String reachNote,
    List<String> changedMethods,
    @Nullable String randomSource) {
  /**
   * Creates one without what release 0.3.0 added.
   *
   * @since 0.2.0
   */
  public Suite(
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
      boolean subtracted,
      @Nullable String reference,
      @Nullable String winner,
      List<FunctionResult> functions,
      List<FunctionResult> baselines,
      List<Comparison> comparisons,
      List<String> changedClasses,
      @Nullable Screening screening,
      @Nullable Profile profile) {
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
        subtracted,
        reference,
        winner,
        functions,
        baselines,
        comparisons,
        changedClasses,
        screening,
        profile,
        null,
        null,
        List.of(),
        null);
  }

  /** Creates one without what release 0.2.0 added. */
  public Suite(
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
      boolean subtracted,
      @Nullable String reference,
      @Nullable String winner,
      List<FunctionResult> functions,
      List<FunctionResult> baselines,
      List<Comparison> comparisons) {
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
        subtracted,
        reference,
        winner,
        functions,
        baselines,
        comparisons,
        List.of(),
        null,
        null);
  }

  /** The name of the baseline. */
  public static final String BASELINE = "@@null";

  /** The name of the first side of a comparison. */
  public static final String OLD = "old";

  /** The name of the second side of a comparison. */
  public static final String NEW = "new";

  /**
   * Copies the collections, in their order.
   *
   * @throws IllegalArgumentException if the trials are not in the order that they ran, or if one's
   *     execution order and measurements name different functions
   */
  public Suite {
    name = Secrets.inParameter(name);
    params = Ordered.copyOf(Secrets.inParameters(params));
    definitions = List.copyOf(definitions);
    trials = compact(trials);
    rounds = List.copyOf(rounds);
    imported = Ordered.copyOf(imported);
    failures = List.copyOf(failures);
    warnings = List.copyOf(warnings);
    functions = List.copyOf(functions);
    baselines = List.copyOf(baselines);
    comparisons = List.copyOf(comparisons);
    changedClasses = List.copyOf(changedClasses);
    changedMethods = List.copyOf(changedMethods);
  }

  private static List<Trial> compact(List<Trial> trials) {
    if (trials instanceof TrialColumns) {
      return trials;
    }
    TrialColumns.Builder<Trial> columns = new TrialColumns.Builder<>(Trial::new);
    trials.forEach(
        t ->
            columns.add(
                t.round(), t.trialIndex(), t.executionOrder(), t.measurements(), t.operations()));
    return columns.build();
  }

  /**
   * Returns whether the suite has a reading of the screen and nothing else: no statistics, no
   * verdict and no failure.
   *
   * @since 0.2.0
   */
  public boolean onlyScreened() {
    return screening != null && trials.isEmpty() && failures.isEmpty();
  }

  /**
   * Returns whether the suite was not timed, because the change does not reach it.
   *
   * @since 0.3.0
   */
  public boolean skipped() {
    return reach == Reach.UNAFFECTED && screening == null && trials.isEmpty() && failures.isEmpty();
  }

  /** Returns the functions, fastest first. */
  public List<FunctionResult> ranked() {
    return functions.stream().sorted(Comparator.comparingDouble(FunctionResult::mean)).toList();
  }

  /** Returns the statistics of a function, unless it failed or is unknown. */
  public Optional<FunctionResult> function(String name) {
    return functions.stream().filter(function -> function.name().equals(name)).findFirst();
  }

  /**
   * Returns the comparison of {@code a} with {@code b}, if the suite holds it in this direction.
   */
  public Optional<Comparison> comparison(String a, String b) {
    return comparisons.stream().filter(c -> c.a().equals(a) && c.b().equals(b)).findFirst();
  }

  /**
   * How near a change comes to a benchmark.
   *
   * @since 0.3.0
   */
  public enum Reach {
    /** Its operation ran a method that is changed, added or removed. */
    RUNS,
    /** It did not, but the change may still move its time. */
    NEAR,
    /** It runs the same bytecode on the same JVM on both sides. */
    UNAFFECTED
  }
}
