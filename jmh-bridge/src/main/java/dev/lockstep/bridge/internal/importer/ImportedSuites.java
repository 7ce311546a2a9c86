package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Measured;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.analysis.model.Trials;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/** Builds a suite from entries. */
final class ImportedSuites {
  /**
   * Allows for the rounding of a table. Counters also count calls outside the score, and are
   * further off.
   */
  private static final double EXACTLY = 1e-5;

  private ImportedSuites() {}

  /** Returns the suite of these functions, each of which has a score or a failure. */
  static Suite of(Key key, Map<String, Entry> functions, boolean comparison) {
    List<Definition> definitions = new ArrayList<>();
    Map<String, ImportedScore> scores = new LinkedHashMap<>();
    List<Failure> failures = new ArrayList<>();
    Map<Warning, List<String>> concerned = new LinkedHashMap<>();
    Map<String, String> metricUnits = new HashMap<>();
    functions.forEach(
        (name, entry) -> {
          definitions.add(define(name, comparison ? key : entry.key(), entry));
          for (Warning warning : entry.warnings()) {
            concerned.computeIfAbsent(warning, any -> new ArrayList<>()).add(name);
          }
          if (entry.failure() != null) {
            failures.add(new Failure(name, entry.failure(), false));
          } else if (entry.score() != null) {
            scores.put(name, inUnits(entry.score(), metricUnits));
          }
        });
    Config config = config(functions.values(), scores.values());
    return Suite.of(
        new Suite.Identity(
            key.suiteName(),
            key.benchmark(),
            key.mode(),
            key.params(),
            key.threads(),
            Suite.BASELINE),
        new Measured(config, definitions, Trials.NONE, List.of(), scores, failures, null, null),
        Traced.UNKNOWN,
        concerned.entrySet().stream()
            .map(one -> Warnings.concerning(one.getKey(), one.getValue()))
            .toList());
  }

  private static Definition define(String name, Key key, Entry entry) {
    RunFacts facts = entry.facts();
    return new Definition(
        name,
        key.benchmark(),
        key.params(),
        null,
        entry.timeUnit(),
        new Definition.Iterations(
            facts.batchSize(),
            facts.operationsPerInvocation(),
            facts.warmup(),
            facts.warmupTimeNanos(),
            facts.trialTimeNanos()),
        facts.jvm(),
        groupMethods(entry));
  }

  /**
   * A file does not name a group's methods. They are the metrics in the score's unit that make up
   * the score exactly, which counters do not.
   */
  private static List<String> groupMethods(Entry entry) {
    ImportedScore score = entry.score();
    if (score == null || entry.key().threads() == 1) {
      return List.of();
    }
    boolean rate = entry.key().mode() == Mode.THROUGHPUT;
    Map<String, Double> nanos = new TreeMap<>();
    score
        .secondary()
        .forEach(
            (name, metric) ->
                ScoreUnit.parse(metric.unit())
                    .filter(unit -> unit.throughput() == rate && name.matches("[^.:]+"))
                    .ifPresent(unit -> nanos.put(name, unit.toNanos(metric.score()))));
    DoubleSummaryStatistics all =
        nanos.values().stream().mapToDouble(time -> rate ? 1 / time : time).summaryStatistics();
    // Rates add up, and a time is a mean over the threads.
    boolean whole =
        rate
            ? Math.abs(all.getSum() * score.score() - 1) < EXACTLY
            : all.getMin() <= score.score() && score.score() <= all.getMax();
    return nanos.size() > 1 && whole ? List.copyOf(nanos.keySet()) : List.of();
  }

  /** Puts a metric that is a time, such as a group's role, in the unit that it first came in. */
  private static ImportedScore inUnits(ImportedScore score, Map<String, String> units) {
    Map<String, ImportedScore> metrics = new LinkedHashMap<>(score.secondary());
    metrics.replaceAll(
        (name, metric) -> inUnit(metric, units.computeIfAbsent(name, any -> metric.unit())));
    return ImportedScores.withDetails(score, score.percentiles(), metrics);
  }

  private static ImportedScore inUnit(ImportedScore metric, String unit) {
    ScoreUnit from = ScoreUnit.parse(metric.unit()).orElse(null);
    ScoreUnit to = ScoreUnit.parse(unit).orElse(null);
    if (from == null || to == null || from.equals(to) || from.throughput() != to.throughput()) {
      return metric;
    }
    double factor = from.throughput() ? to.nanos() / from.nanos() : from.nanos() / to.nanos();
    return ImportedScores.convert(metric, unit, value -> value * factor);
  }

  private static Config config(Collection<Entry> entries, Collection<ImportedScore> scores) {
    return new Config(
        0,
        scores.stream().mapToInt(score -> score.forkScores().length).max().orElse(0),
        (int) largest(entries, RunFacts::trials),
        largest(entries, RunFacts::trialTimeNanos),
        (int) largest(entries, RunFacts::warmup),
        largest(entries, RunFacts::warmupTimeNanos),
        Config.Setup.IMPORTED,
        Config.Ending.IMPORTED);
  }

  private static long largest(Collection<Entry> entries, ToLongFunction<RunFacts> figure) {
    return entries.stream().map(Entry::facts).mapToLong(figure).max().orElse(0);
  }
}
