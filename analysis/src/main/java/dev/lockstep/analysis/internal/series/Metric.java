package dev.lockstep.analysis.internal.series;

import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Round;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A secondary metric of one function. */
public record Metric(String unit, Measure measure) {
  /** Returns the metrics of a function by name. A value that is not finite counts as absent. */
  public static Map<String, Metric> allOf(MeasuredSuite suite, String function) {
    Map<String, Metric> metrics = new LinkedHashMap<>();
    ImportedScore imported = suite.data().imported().get(function);
    if (imported != null) {
      Map<String, ImportedScore> scores = imported.secondary();
      scores.forEach((name, s) -> metrics.put(name, new Metric(s.unit(), Measure.ofImported(s))));
      return metrics;
    }
    Map<String, NavigableMap<Integer, Reading>> readings = new LinkedHashMap<>();
    for (Round round : suite.data().rounds()) {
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
}
