package dev.lockstep.analysis.internal.door.input;

import dev.lockstep.analysis.internal.names.SuiteNames;
import dev.lockstep.analysis.internal.series.RoundReadings;
import dev.lockstep.analysis.internal.warning.Warnings.Code;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Reading.Aggregation;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What older reports lack, and what stands in for it. A report is read as it was written, so
 * nothing here asks for its release: a field that is absent or empty is the sign.
 */
public final class OlderReports {
  /** What an absent field means, where that is not null, NaN, 0, false or empty. */
  private static final Map<Class<?>, Map<String, Object>> DEFAULTS =
      Map.of(
          AnalysisOptions.class,
              Map.of(
                  "alpha", AnalysisOptions.DEFAULTS.alpha(),
                  "threshold", AnalysisOptions.DEFAULTS.threshold(),
                  "correction", AnalysisOptions.DEFAULTS.correction(),
                  "subtract", AnalysisOptions.DEFAULTS.subtract()),
          Report.class, Map.of("kind", Report.Kind.RUN),
          Suite.class, Map.of("baselineName", Suite.BASELINE),
          Config.class,
              Map.of(
                  "interleave",
                  Config.Interleave.ITERATIONS,
                  "stoppingRule",
                  Config.StoppingRule.FIXED,
                  "alphaSpending",
                  Config.AlphaSpending.UNION_BOUND),
          Definition.class, Map.of("timeUnit", "ns", "batchSize", 1, "operationsPerInvocation", 1),
          FunctionResult.class, Map.of("distinguishable", true),
          Comparison.class, Map.of("test", Comparison.Test.PAIRED_T));

  private static final Set<String> SIDES = Set.of(Suite.OLD, Suite.NEW);

  // JMH's own metrics, for readings that do not say how they are aggregated.
  private static final Pattern PEAKS = Pattern.compile("compiler\\.time\\.total|mempool\\..*");
  private static final Pattern TOTALS = Pattern.compile("gc\\.time|compiler\\.time\\.profiled");

  /** The fixed words between which a warning of release 0.1.0 lists whom it concerns. */
  private static final Map<String, Pattern> NAMES =
      Map.of(
          Code.WARMUP_CUT_SHORT.label(), Pattern.compile("The warm-up of (.*) reached "),
          Code.MEMORY_GROWING.label(), Pattern.compile("The JVM of (.*) took "),
          Code.INTERRUPTED.label(), Pattern.compile("Iterations of (.*) ran into "),
          Code.NO_COLLECTION.label(),
              Pattern.compile("No garbage collection ran in the trials of (.*), so the cost "));

  private OlderReports() {}

  // Fields that a file lacks

  /** Returns the value of a record's absent field, or null if its type's empty value will do. */
  public static @Nullable Object absent(Class<?> record, String field) {
    return DEFAULTS.getOrDefault(record, Map.of()).get(field);
  }

  /**
   * Infers what a file with only the core fields leaves unsaid. Returns better values, by field,
   * for a record that was made without the absent fields. A map stands for a record, and holds only
   * the fields that are known better.
   */
  public static Map<String, Object> infer(Object made, Set<String> absent) {
    if (made instanceof Suite suite && absent.contains("definitions")) {
      String benchmark =
          suite.benchmark().isEmpty() ? suite.name().replaceFirst(" \\[.*", "") : suite.benchmark();
      return Map.of(
          "benchmark", benchmark,
          "definitions", definitions(suite, benchmark),
          "config", counted(suite.config(), suite.trials()));
    }
    return made instanceof Report report && absent.contains("kind") && comparesBuilds(report)
        ? Map.of("kind", Report.Kind.COMPARE)
        : Map.of();
  }

  private static boolean comparesBuilds(Report report) {
    return report.suites().stream()
        .flatMap(suite -> suite.definitions().stream())
        .map(Definition::name)
        .collect(Collectors.toSet())
        .equals(SIDES);
  }

  private static List<Map<String, Object>> definitions(Suite suite, String benchmark) {
    Set<String> measured = new TreeSet<>();
    suite.trials().forEach(trial -> measured.addAll(trial.executionOrder()));
    Set<String> names = new LinkedHashSet<>();
    suite.functions().forEach(function -> names.add(function.name()));
    names.addAll(measured);
    names.addAll(suite.imported().keySet());
    suite.failures().forEach(failure -> names.add(failure.name()));
    names.removeIf(name -> SuiteNames.isBaseline(name, suite));

    List<Map<String, Object>> definitions = new ArrayList<>();
    for (String name : names) {
      Map<String, Object> fields = new HashMap<>(Map.of("name", name, "params", suite.params()));
      fields.put("benchmark", SIDES.containsAll(names) ? benchmark : benchmark + "." + name);
      Stream.of(suite.baselineName() + "/" + name, suite.baselineName())
          .filter(measured::contains)
          .findFirst()
          .ifPresent(baseline -> fields.put("baseline", baseline));
      definitions.add(fields);
    }
    return definitions;
  }

  private static Map<String, Object> counted(Config config, List<Trial> trials) {
    long rounds = trials.stream().mapToInt(Trial::round).distinct().count();
    int perRound = trials.stream().mapToInt(Trial::trialIndex).max().orElse(-1) + 1;
    return Map.of(
        "rounds", config.rounds() > 0 ? config.rounds() : rounds,
        "trials", config.trials() > 0 ? config.trials() : perRound);
  }

  // Warnings of release 0.1.0

  /**
   * Returns whether a warning concerns a function. One that names none, in its field or between the
   * fixed words, concerns all.
   */
  public static boolean concerns(Warning warning, String function) {
    if (!warning.functions().isEmpty()) {
      return warning.functions().contains(function);
    }
    Pattern pattern = NAMES.get(warning.code());
    if (pattern == null) {
      return true;
    }
    Matcher names = pattern.matcher(warning.message());
    return !names.lookingAt()
        || (", " + names.group(1).replaceAll(" \\(\\d+ MB/s\\)", "") + ", ")
            .contains(", " + function + ", ");
  }

  // Readings of release 0.1.0

  /** Returns a suite's rounds with an aggregation in every reading. */
  static List<Round> rounds(Suite suite) {
    return RoundReadings.revised(
        suite.trials(), suite.rounds(), (round, trials) -> upgraded(round, trials, suite.mode()));
  }

  private static Round upgraded(Round round, List<Trial> trials, Mode mode) {
    Map<String, Map<String, Reading>> secondary = new LinkedHashMap<>(round.secondary());
    secondary.replaceAll(
        (function, stored) -> {
          Map<String, Reading> readings = new LinkedHashMap<>(stored);
          readings.replaceAll((name, reading) -> upgraded(name, reading, mode, trials, function));
          return readings;
        });
    return new Round(
        round.round(), round.launchOrder(), secondary, round.histograms(), round.cpuNanos());
  }

  /**
   * Corrects a reading of release 0.1.0. That release added up the rates of the trials, weighted
   * single shots by their length, and stored 0 as the time of an event that did not happen.
   */
  private static Reading upgraded(
      String name, Reading stored, Mode mode, List<Trial> trials, String function) {
    if (stored.aggregation() != null) {
      return stored;
    }
    double[] samples = stored.samples();
    double value = stored.value();
    if (samples.length > 0 && stored.unit().startsWith("ops/")) {
      value = rate(samples, trials, function);
    } else if (samples.length > 0 && RoundReadings.isTime(stored)) {
      if (mode == Mode.SINGLE_SHOT_TIME) {
        value = Arrays.stream(samples).average().orElseThrow();
      } else {
        samples = Arrays.stream(samples).map(time -> time > 0 ? time : Double.NaN).toArray();
      }
    }
    return new Reading(stored.unit(), value, samples, aggregation(name, stored), null);
  }

  /** Returns all events over all time, or the plain mean if the trials are not all there. */
  private static double rate(double[] samples, List<Trial> trials, String function) {
    double[] nanos =
        trials.stream()
            .mapToDouble(
                trial ->
                    trial.measurements().getOrDefault(function, 0.0)
                        * trial.operations().getOrDefault(function, 0L))
            .filter(time -> time > 0 && Double.isFinite(time))
            .toArray();
    double events = 0;
    double time = 0;
    for (int i = 0; i < samples.length; i++) {
      double weight = nanos.length == samples.length ? nanos[i] : 1;
      events += weight * samples[i];
      time += weight;
    }
    return events / time;
  }

  private static Aggregation aggregation(String name, Reading reading) {
    if (RoundReadings.PERCENTILES.matcher(name).matches()) {
      return Aggregation.PERCENTILE;
    }
    if (PEAKS.matcher(name).matches()) {
      return Aggregation.MAX;
    }
    return List.of("counts", "#").contains(reading.unit()) || TOTALS.matcher(name).matches()
        ? Aggregation.SUM
        : Aggregation.MEAN;
  }
}
