package dev.lockstep.analysis.internal.door.input;

import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Reading.Aggregation;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Completes the secondary metrics of a suite's rounds. Doing so twice changes nothing. */
public final class RoundReadings {
  private static final Pattern TIME = Pattern.compile("(ns|us|ms|s|min|hr|day)/op");

  // JMH's own metrics, for readings that do not say how they are aggregated.
  private static final Pattern PERCENTILES = Pattern.compile("(.*:)?p[01]\\.\\d+");
  private static final Pattern PEAKS = Pattern.compile("compiler\\.time\\.total|mempool\\..*");
  private static final Pattern TOTALS = Pattern.compile("gc\\.time|compiler\\.time\\.profiled");

  private RoundReadings() {}

  /** Returns a suite's rounds with an aggregation in every reading. */
  static List<Round> upgraded(Suite suite) {
    if (suite.rounds().stream().allMatch(round -> round.secondary().isEmpty())) {
      return suite.rounds();
    }
    Map<Integer, List<Trial>> trials =
        suite.trials().stream().collect(Collectors.groupingBy(Trial::round));
    return suite.rounds().stream()
        .map(round -> upgraded(round, trials.getOrDefault(round.round(), List.of()), suite.mode()))
        .toList();
  }

  /**
   * Returns the rounds with 0 where JMH left a metric out of all trials of a round, as it does with
   * {@code gc.time} when nothing is collected.
   */
  static List<Round> completed(List<Trial> allTrials, List<Round> rounds) {
    if (rounds.stream().allMatch(round -> round.secondary().isEmpty())) {
      return rounds;
    }
    Map<Integer, List<Trial>> trials =
        allTrials.stream().collect(Collectors.groupingBy(Trial::round));
    Map<String, Map<String, Reading>> zeroable = new LinkedHashMap<>();
    for (Round round : rounds) {
      round
          .secondary()
          .forEach(
              (function, readings) ->
                  readings.forEach(
                      (name, reading) -> {
                        // Events that did not happen took no time each, not a time of 0.
                        if (reading.samples().length > 0 && !isTime(reading)) {
                          zeroable
                              .computeIfAbsent(function, unused -> new HashMap<>())
                              .putIfAbsent(name, reading);
                        }
                      }));
    }
    return rounds.stream()
        .map(round -> withZeros(round, trials.getOrDefault(round.round(), List.of()), zeroable))
        .toList();
  }

  /** Returns whether a reading is the time of one operation or event. */
  public static boolean isTime(Reading reading) {
    return TIME.matcher(reading.unit()).matches();
  }

  /**
   * Returns whether a function's metric is a percentile. The name decides only where no reading
   * says how it is aggregated, as in a result file or a report of release 0.1.0.
   */
  public static boolean isPercentile(List<Round> rounds, String function, String metric) {
    for (Round round : rounds) {
      Reading reading = round.secondary().getOrDefault(function, Map.of()).get(metric);
      if (reading != null && reading.aggregation() != null) {
        return reading.aggregation() == Aggregation.PERCENTILE;
      }
    }
    return PERCENTILES.matcher(metric).matches();
  }

  private static Round withZeros(
      Round round, List<Trial> trials, Map<String, Map<String, Reading>> zeroable) {
    Map<String, Map<String, Reading>> secondary = new LinkedHashMap<>(round.secondary());
    zeroable.forEach(
        (function, kinds) -> {
          int count =
              (int) trials.stream().filter(t -> t.measurements().containsKey(function)).count();
          Map<String, Reading> readings = new TreeMap<>(secondary.getOrDefault(function, Map.of()));
          if (count > 0 && !readings.keySet().containsAll(kinds.keySet())) {
            kinds.forEach(
                (name, kind) ->
                    readings.putIfAbsent(
                        name,
                        new Reading(kind.unit(), 0, new double[count], kind.aggregation(), null)));
            secondary.put(function, readings);
          }
        });
    return new Round(round.round(), round.launchOrder(), secondary, round.histograms());
  }

  private static Round upgraded(Round round, List<Trial> trials, Mode mode) {
    Map<String, Map<String, Reading>> secondary = new LinkedHashMap<>();
    round
        .secondary()
        .forEach(
            (function, stored) -> {
              Map<String, Reading> readings = new LinkedHashMap<>(stored);
              readings.replaceAll(
                  (name, reading) ->
                      reading.aggregation() == null
                          ? upgraded(name, reading, mode, trials, function)
                          : reading);
              secondary.put(function, readings);
            });
    return new Round(round.round(), round.launchOrder(), secondary, round.histograms());
  }

  /**
   * Corrects a reading of release 0.1.0. That release added up the rates of the trials, weighted
   * single shots by their length, and stored 0 as the time of an event that did not happen.
   */
  private static Reading upgraded(
      String name, Reading stored, Mode mode, List<Trial> trials, String function) {
    double[] samples = stored.samples();
    double value = stored.value();
    if (samples.length > 0 && stored.unit().startsWith("ops/")) {
      value = rate(samples, trials, function);
    } else if (samples.length > 0 && isTime(stored)) {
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
            .filter(trial -> trial.measurements().containsKey(function))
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
    if (PERCENTILES.matcher(name).matches()) {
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
