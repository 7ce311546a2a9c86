package dev.lockstep.analysis;

import dev.lockstep.analysis.internal.stats.Look;
import dev.lockstep.analysis.internal.verdict.Counting;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Environment;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Measured;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.analysis.model.Trials;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Builds suites and reports as they are before the analysis. */
final class Raw {
  static final Environment MACHINE =
      new Environment("17", "1.37", "", List.of(), "", "", 2, "", "");
  private static final Jvm JVM = new Jvm("", List.of(), "", "", "", "");

  private final String name;
  private final Map<String, double[][]> times = new LinkedHashMap<>();
  private final Map<String, ImportedScore> imported = new LinkedHashMap<>();
  private final List<Round> rounds = new ArrayList<>();
  private final List<Failure> failures = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final Map<String, Counting> counts = new HashMap<>();
  private Mode mode = Mode.AVERAGE_TIME;
  private Traced traced = Traced.UNKNOWN;
  private Config.StoppingRule rule = Config.StoppingRule.FIXED;

  Raw(String name) {
    this.name = name;
  }

  static Raw suite() {
    return new Raw("Suite");
  }

  /** Returns a comparison of builds with one trial in each round. */
  static Raw sides(String name, double[] old, double[] changed) {
    return new Raw(name).rounds("old", old).rounds("new", changed);
  }

  /** Adds a function or baseline by round and trial. A trial lasts 10 microseconds. */
  Raw trials(String function, double[]... byRound) {
    times.put(function, byRound);
    return this;
  }

  /** Adds one with a single trial in each round. */
  Raw rounds(String function, double... means) {
    return trials(
        function,
        Arrays.stream(means).mapToObj(mean -> new double[] {mean}).toArray(double[][]::new));
  }

  Raw imported(String function, double score, double error, long count, double[]... forks) {
    double[] scores = Arrays.stream(forks).mapToDouble(Statistics::mean).toArray();
    imported.put(
        function,
        new ImportedScore(
            "ns/op", score, error, count, scores, List.of(forks), Map.of(), Map.of(), Map.of()));
    return this;
  }

  Raw forks(String function, double... scores) {
    return imported(
        function,
        -1,
        Double.NaN,
        0,
        Arrays.stream(scores).mapToObj(score -> new double[] {score}).toArray(double[][]::new));
  }

  Raw round(Map<String, Map<String, Reading>> secondary, Map<String, Histogram> histograms) {
    rounds.add(new Round(rounds.size(), List.of(), secondary, histograms, Map.of()));
    return this;
  }

  Raw failed(String function) {
    failures.add(new Failure(function, "boom", false));
    return this;
  }

  Raw warned(String code, String... functions) {
    return warned(code, Double.NaN, functions);
  }

  Raw warned(String code, double errorFactor, String... functions) {
    warnings.add(new Warning(code, "seen", List.of(functions), errorFactor));
    return this;
  }

  Raw traced(Traced traced) {
    this.traced = traced;
    return this;
  }

  /** Adds a round for each pair of CPU times of old and new. */
  Raw cpu(double[] old, double[] changed) {
    for (int i = 0; i < old.length; i++) {
      rounds.add(
          new Round(i, List.of(), Map.of(), Map.of(), Map.of("old", old[i], "new", changed[i])));
    }
    return this;
  }

  static Reading reading(String unit, double value, double... samples) {
    return new Reading(unit, value, samples, Reading.Aggregation.MEAN, null);
  }

  Raw counting(String function, int batchSize, int operationsPerInvocation) {
    counts.put(function, new Counting(batchSize, operationsPerInvocation));
    return this;
  }

  private Counting countingOf(String function) {
    return counts.getOrDefault(function, new Counting(1, 1));
  }

  Raw mode(Mode mode) {
    this.mode = mode;
    return this;
  }

  private Config.AlphaSpending spending = Look.SPENDING;

  Raw asReleased() {
    spending = Config.AlphaSpending.UNION_BOUND;
    return this;
  }

  Raw ended(Config.StoppingRule rule) {
    this.rule = rule;
    return this;
  }

  Suite build() {
    int roundCount = times.values().stream().mapToInt(byRound -> byRound.length).max().orElse(0);
    List<Definition> definitions =
        Stream.concat(times.keySet().stream(), imported.keySet().stream())
            .filter(function -> !function.startsWith(Suite.BASELINE))
            .map(
                function ->
                    new Definition(
                        function,
                        name + "." + function,
                        Map.of(),
                        baselineOf(function),
                        "ns",
                        new Definition.Iterations(
                            countingOf(function).batchSize(),
                            countingOf(function).operationsPerInvocation(),
                            0,
                            0,
                            0),
                        JVM,
                        List.of()))
            .toList();
    Config config =
        new Config(
            1,
            roundCount,
            1,
            10_000,
            0,
            0,
            new Config.Setup(
                imported.isEmpty() ? Config.Interleave.ITERATIONS : Config.Interleave.NONE,
                false,
                false,
                false,
                0,
                false,
                false,
                Double.NaN,
                List.of()),
            new Config.Ending(rule, spending, null, Double.NaN, 0));
    return Suite.of(
        new Suite.Identity(name, name, mode, Map.of(), 1, Suite.BASELINE),
        new Measured(
            config, definitions, allTrials(roundCount), rounds, imported, failures, null, null),
        traced,
        warnings);
  }

  private String baselineOf(String function) {
    return Stream.of(Suite.BASELINE + "/" + function, Suite.BASELINE)
        .filter(times::containsKey)
        .findFirst()
        .orElse(null);
  }

  private Trials allTrials(int roundCount) {
    Trials.Builder trials = new Trials.Builder();
    for (int round = 0; round < roundCount; round++) {
      for (int index = 0; ; index++) {
        Map<String, Double> measured = new LinkedHashMap<>();
        Map<String, Long> operations = new HashMap<>();
        for (Map.Entry<String, double[][]> function : times.entrySet()) {
          double[][] byRound = function.getValue();
          if (round < byRound.length && index < byRound[round].length) {
            measured.put(function.getKey(), byRound[round][index]);
            operations.put(function.getKey(), (long) Math.max(1, 10_000 / byRound[round][index]));
          }
        }
        if (measured.isEmpty()) {
          break;
        }
        trials.add(new Trial(round, index, List.copyOf(measured.keySet()), measured, operations));
      }
    }
    return trials.build();
  }

  Suite analysed() {
    return analysed(AnalysisOptions.DEFAULTS);
  }

  Suite analysed(AnalysisOptions options) {
    Suite suite = build();
    boolean builds =
        suite.definitions().stream().anyMatch(definition -> definition.name().equals(Suite.OLD));
    return Analysis.analyse(
            report(builds ? Report.Kind.COMPARE : Report.Kind.RUN, List.of(suite)), options)
        .suites()
        .get(0);
  }

  /** Returns the first comparison. */
  Comparison compared(AnalysisOptions options) {
    return analysed(options).comparisons().get(0);
  }

  Comparison compared() {
    return compared(AnalysisOptions.DEFAULTS);
  }

  static Report report(Report.Kind kind, List<Suite> suites, Shard... shards) {
    List<String> sides = kind == Report.Kind.RUN ? List.of() : List.of(Suite.OLD, Suite.NEW);
    return Report.of(
        true,
        MACHINE,
        AnalysisOptions.DEFAULTS,
        new Report.Origin(sides, Map.of(), List.of(shards), null, List.of()),
        Report.Unmeasured.NONE,
        List.of(),
        suites);
  }

  static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
