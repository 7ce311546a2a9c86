package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Functions that are compared with each other.
 *
 * @param identity what it is
 * @param measured what its rounds or its result files gave
 * @param traced what the trace has shown
 * @param analysed what the analysis found
 * @param warnings reasons for doubt. The analysis adds its own to those of the run
 */
public record Suite(
    @JsonUnwrapped Identity identity,
    @JsonUnwrapped Measured measured,
    @JsonUnwrapped Traced traced,
    @JsonUnwrapped Analysed analysed,
    List<Warning> warnings) {
  /** The name of the baseline. */
  public static final String BASELINE = "@@null";

  /** The name of the first side of a comparison. */
  public static final String OLD = "old";

  /** The name of the second side of a comparison. */
  public static final String NEW = "new";

  /**
   * What is known of a suite before it runs.
   *
   * @param name unique in a report: {@code benchmark} and what else sets the suite apart
   * @param benchmark the class, qualified; with the method in a comparison or across a parameter
   * @param mode the mode of all functions
   * @param params the parameters that all functions share
   * @param threads the threads of all functions, or 0 if a result file does not say
   * @param baselineName the baseline's name in the trials
   */
  public record Identity(
      @JsonProperty(required = true) String name,
      String benchmark,
      Mode mode,
      Map<String, String> params,
      int threads,
      String baselineName) {
    /** Masks the secrets of the parameters. */
    public Identity {
      for (Map.Entry<String, String> param : params.entrySet()) {
        String key = param.getKey() + "=";
        name =
            name.replace(
                key + param.getValue(),
                key + Secrets.inParameter(param.getKey(), param.getValue()));
      }
      params = Ordered.copyOf(Secrets.inParameters(params));
    }
  }

  /**
   * What the analysis found.
   *
   * @param subtracted whether the baseline was subtracted from the functions
   * @param reference the function that the others are stated against; null if none has a result
   * @param winner the function that was found faster than every other, if any
   * @param functions statistics, in the order of the definitions
   * @param baselines statistics of the baselines, which are raw
   * @param comparisons every pair of functions, once
   */
  public record Analysed(
      boolean subtracted,
      @Nullable String reference,
      @Nullable String winner,
      List<FunctionResult> functions,
      List<FunctionResult> baselines,
      List<Comparison> comparisons) {
    private static final Analysed NOT_YET =
        new Analysed(false, null, null, List.of(), List.of(), List.of());

    /** Copies the lists. */
    public Analysed {
      functions = List.copyOf(functions);
      baselines = List.copyOf(baselines);
      comparisons = List.copyOf(comparisons);
    }
  }

  /** Copies the warnings. */
  public Suite {
    warnings = List.copyOf(warnings);
  }

  /** Returns one that has not been analysed. */
  public static Suite of(
      Identity identity, Measured measured, Traced traced, List<Warning> warnings) {
    return new Suite(identity, measured, traced, Analysed.NOT_YET, warnings);
  }

  /** Returns the suite with other measurements, to be analysed again. */
  public Suite with(Measured other) {
    return of(identity, other, traced, warnings);
  }

  /** Returns its name, which is unique in a report. */
  public String name() {
    return identity.name;
  }

  /** Returns the mode of all functions. */
  public Mode mode() {
    return identity.mode;
  }

  /** Returns the schedule that was in effect. */
  public Config config() {
    return measured.config();
  }

  /** Returns what each function is. */
  public List<Definition> definitions() {
    return measured.definitions();
  }

  /** Returns the measurements. */
  public List<Trial> trials() {
    return measured.trials();
  }

  /** Returns the functions that failed. */
  public List<Failure> failures() {
    return measured.failures();
  }

  /** Returns the statistics of the functions that have a result. */
  public List<FunctionResult> functions() {
    return analysed.functions;
  }

  /** Returns every pair of functions, once. */
  public List<Comparison> comparisons() {
    return analysed.comparisons;
  }

  /** Returns the comparisons with the reference. */
  public List<Comparison> againstReference() {
    return comparisons().stream().filter(c -> c.b().equals(analysed.reference)).toList();
  }

  /**
   * Returns whether the suite has a reading of the screen and nothing else: no statistics, no
   * verdict and no failure.
   */
  public boolean onlyScreened() {
    return measured.screening() != null && trials().isEmpty() && failures().isEmpty();
  }

  /** Returns whether the suite was not timed, because the change does not reach it. */
  public boolean skipped() {
    return traced.reach() == Traced.Reach.UNAFFECTED
        && measured.screening() == null
        && trials().isEmpty()
        && failures().isEmpty();
  }

  /** Returns the functions, fastest first. */
  public List<FunctionResult> ranked() {
    return functions().stream().sorted(Comparator.comparingDouble(FunctionResult::mean)).toList();
  }

  /** Returns the statistics of a function, unless it failed or is unknown. */
  public Optional<FunctionResult> function(String name) {
    return functions().stream().filter(function -> function.name().equals(name)).findFirst();
  }

  /**
   * Returns the comparison of {@code a} with {@code b}, if the suite holds it in this direction.
   */
  public Optional<Comparison> comparison(String a, String b) {
    return comparisons().stream().filter(c -> c.a().equals(a) && c.b().equals(b)).findFirst();
  }
}
