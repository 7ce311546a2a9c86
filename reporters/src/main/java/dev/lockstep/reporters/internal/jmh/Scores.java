package dev.lockstep.reporters.internal.jmh;

import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Turns the raw data of one function back into JMH's scores, in the function's own unit. */
final class Scores {
  private static final Map<String, Double> NANOS =
      Map.of("ns", 1.0, "us", 1e3, "ms", 1e6, "s", 1e9, "min", 6e10, "hr", 36e11, "day", 864e11);

  /** The percentiles that JMH repeats as secondary metrics in sample mode. */
  private static final Map<String, Double> DERIVED =
      Map.of(
          "p0.00", 0.0, "p0.50", 50.0, "p0.90", 90.0, "p0.95", 95.0, "p0.99", 99.0, "p0.999", 99.9,
          "p0.9999", 99.99, "p1.00", 100.0);

  private static final Set<String> TOTALS = Set.of("gc.time", "compiler.time.profiled");
  private static final Pattern PEAKS =
      Pattern.compile("compiler\\.time\\.total|mempool\\..*|.*:p1\\.00");

  private final Suite suite;
  private final Definition definition;
  private final String name;
  private final boolean rate;
  private final double nanosPerUnit;
  private final String unit;

  Scores(Suite suite, Definition definition) {
    this.suite = suite;
    this.definition = definition;
    name = definition.name();
    rate = suite.mode() == Mode.THROUGHPUT;
    String timeUnit = NANOS.containsKey(definition.timeUnit()) ? definition.timeUnit() : "ns";
    nanosPerUnit = NANOS.getOrDefault(timeUnit, 1.0);
    unit = rate ? "ops/" + timeUnit : timeUnit + "/op";
  }

  Row row() {
    ImportedScore imported = suite.imported().get(name);
    Score primary = imported == null ? measured() : imported(imported);
    Map<String, Score> secondary = new TreeMap<>();
    if (imported == null) {
      readings().forEach((metric, forks) -> secondary.put(metric, secondary(metric, forks)));
    } else {
      imported
          .secondary()
          .forEach(
              (metric, s) ->
                  secondary.put(
                      metric,
                      Score.stated(s.unit(), s.score(), s.error(), s.count(), iterations(s))));
    }
    if (suite.mode() == Mode.SAMPLE_TIME) {
      DERIVED.forEach(
          (metric, percent) -> {
            Double value = primary.percentiles().get(percent);
            Score own = secondary.get(metric);
            List<double[]> forks =
                own != null && own.unit().equals(unit) ? own.rawData() : List.of();
            if (value != null) {
              secondary.put(metric, Score.stated(unit, value, Double.NaN, 1, forks));
            }
          });
    }
    return new Row(suite, definition, primary, secondary);
  }

  private Score measured() {
    List<Histogram> histograms =
        suite.rounds().stream()
            .flatMap(round -> Stream.ofNullable(round.histograms().get(name)))
            .map(histogram -> new Histogram(convert(histogram.values()), histogram.counts()))
            .toList();
    if (!histograms.isEmpty()) {
      return Score.sampled(unit, histograms);
    }
    Map<Integer, DoubleStream.Builder> forks = new TreeMap<>();
    for (Trial trial : suite.trials()) {
      double nanos = trial.measurements().getOrDefault(name, Double.NaN);
      if (Double.isFinite(nanos)) {
        forks.computeIfAbsent(trial.round(), round -> DoubleStream.builder()).add(convert(nanos));
      }
    }
    return Score.average(unit, forks.values().stream().map(f -> f.build().toArray()).toList());
  }

  private Score imported(ImportedScore score) {
    List<double[]> forks = iterations(score).stream().map(this::convert).toList();
    boolean sampled = suite.mode() == Mode.SAMPLE_TIME;
    if (!sampled && !score.iterations().isEmpty()) {
      return Score.average(unit, forks);
    }
    double value = convert(score.score());
    Score stated =
        Score.stated(unit, value, value * score.error() / score.score(), score.count(), forks);
    if (!sampled) {
      return stated;
    }
    Map<Double, Double> percentiles = new TreeMap<>();
    score.percentiles().forEach((p, nanos) -> percentiles.put(Double.valueOf(p), convert(nanos)));
    return stated.withPercentiles(percentiles);
  }

  private Map<String, List<Reading>> readings() {
    Map<String, List<Reading>> readings = new HashMap<>();
    for (Round round : suite.rounds()) {
      round
          .secondary()
          .getOrDefault(name, Map.of())
          .forEach((key, fork) -> readings.computeIfAbsent(key, k -> new ArrayList<>()).add(fork));
    }
    return readings;
  }

  /** A report does not hold how JMH joins a metric, so that is told from its name and unit. */
  private static Score secondary(String metric, List<Reading> readings) {
    String unit = readings.get(0).unit();
    List<double[]> forks =
        readings.stream()
            .map(r -> r.samples().length > 0 ? r.samples() : new double[] {r.value()})
            .toList();
    if (PEAKS.matcher(metric).matches()) {
      return Score.peak(unit, forks);
    }
    boolean total = unit.equals("counts") || unit.equals("#") || TOTALS.contains(metric);
    return total ? Score.total(unit, forks) : Score.average(unit, forks);
  }

  /** A fork whose iterations are not known counts as one iteration. */
  private static List<double[]> iterations(ImportedScore score) {
    return score.iterations().isEmpty()
        ? Arrays.stream(score.forkScores()).mapToObj(fork -> new double[] {fork}).toList()
        : score.iterations();
  }

  private double[] convert(double[] nanos) {
    return Arrays.stream(nanos).map(this::convert).toArray();
  }

  private double convert(double nanos) {
    return rate ? nanosPerUnit / nanos : nanos / nanosPerUnit;
  }
}
