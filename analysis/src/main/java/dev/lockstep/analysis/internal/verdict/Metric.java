package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Suite;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A secondary metric of one function. */
record Metric(String unit, Measure measure) {
  /** The unit of a time. */
  static final String NANOS = "ns/op";

  /** Returns the metrics of a function by name. A value that is not finite counts as absent. */
  static Map<String, Metric> allOf(Suite suite, String function) {
    Map<String, Metric> metrics = new LinkedHashMap<>();
    ImportedScore imported = suite.measured().imported().get(function);
    if (imported != null) {
      Map<String, ImportedScore> scores = imported.secondary();
      scores.forEach((name, s) -> metrics.put(name, new Metric(s.unit(), Measure.ofImported(s))));
      return metrics;
    }
    Map<String, NavigableMap<Integer, Reading>> readings = new LinkedHashMap<>();
    for (Round round : suite.measured().rounds()) {
      Map<String, Reading> own = round.secondary().getOrDefault(function, Map.of());
      own.forEach(
          (name, reading) -> {
            if (Double.isFinite(reading.value())) {
              readings.computeIfAbsent(name, unused -> new TreeMap<>()).put(round.round(), reading);
            }
          });
    }
    readings.forEach((name, byRound) -> metrics.put(name, of(byRound)));
    return metrics;
  }

  private static Metric of(NavigableMap<Integer, Reading> byRound) {
    Keyed rounds = Keyed.of(byRound, Reading::value);
    // Samples are tested only where two functions share one round, which is then the first.
    Reading first = byRound.firstEntry().getValue();
    double[] all = first.samples();
    int[] trials = IntStream.range(0, all.length).filter(i -> Double.isFinite(all[i])).toArray();
    Keyed samples = new Keyed(trials, Arrays.stream(trials).mapToDouble(i -> all[i]).toArray());
    return new Metric(first.unit(), Measure.ofRounds(rounds, samples));
  }

  /**
   * Returns a secondary metric of a function, or else its CPU time or a percentile, if it has that.
   */
  static Optional<Metric> named(Suite suite, String function, String name) {
    return Optional.ofNullable(allOf(suite, function).get(name))
        .or(
            () ->
                name.equals(MetricLimit.CPU)
                    ? inRounds(suite, round -> round.cpuNanos().getOrDefault(function, Double.NaN))
                    : Percentile.named(name)
                        .flatMap(percentile -> percentile(suite, function, percentile)));
  }

  private static Optional<Metric> percentile(Suite suite, String function, Percentile percentile) {
    ImportedScore imported = suite.measured().imported().get(function);
    if (imported != null) {
      String percent = percentile.percent().toPlainString();
      double[] forks = imported.forkPercentiles().getOrDefault(percent, new double[0]);
      return Optional.ofNullable(imported.percentiles().get(percent))
          .filter(any -> percentile.method().isEmpty())
          .map(
              all ->
                  new Metric(
                      NANOS,
                      Measure.ofImported(
                          new ImportedScore(
                              NANOS,
                              all,
                              Double.NaN,
                              0,
                              forks,
                              List.of(),
                              Map.of(),
                              Map.of(),
                              Map.of()))));
    }
    return inRounds(
        suite,
        round -> {
          Reading method =
              round.secondary().getOrDefault(function, Map.of()).get(percentile.method());
          Histogram sampled =
              percentile.method().isEmpty()
                  ? round.histograms().get(function)
                  : method == null ? null : method.histogram();
          return sampled == null
              ? Double.NaN
              : Percentiles.among(List.of(sampled))
                  .applyAsDouble(percentile.percent().doubleValue());
        });
  }

  private static Optional<Metric> inRounds(Suite suite, ToDoubleFunction<Round> nanos) {
    NavigableMap<Integer, Reading> readings = new TreeMap<>();
    suite
        .measured()
        .rounds()
        .forEach(
            round ->
                readings.put(
                    round.round(),
                    new Reading(
                        NANOS,
                        nanos.applyAsDouble(round),
                        new double[0],
                        Reading.Aggregation.MEAN,
                        null)));
    readings.values().removeIf(reading -> !Double.isFinite(reading.value()));
    return readings.isEmpty() ? Optional.empty() : Optional.of(of(readings));
  }
}
