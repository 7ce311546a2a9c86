package dev.lockstep.analysis.internal.series;

import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Reading.Aggregation;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Trial;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Completes the secondary metrics of a suite's rounds. Doing so twice changes nothing. */
public final class RoundReadings {
  private static final Pattern TIME = Pattern.compile("(ns|us|ms|s|min|hr|day)/op");

  /** JMH's names of percentiles, for readings that do not say how they are aggregated. */
  public static final Pattern PERCENTILES = Pattern.compile("(.*:)?p[01]\\.\\d+");

  private RoundReadings() {}

  /**
   * Returns the rounds with 0 where JMH left a metric out of all trials of a round, as it does with
   * {@code gc.time} when nothing is collected.
   */
  public static List<Round> completed(List<Trial> allTrials, List<Round> rounds) {
    Map<String, Map<String, Reading>> zeroable = new LinkedHashMap<>();
    for (Round round : rounds) {
      for (Map.Entry<String, Map<String, Reading>> function : round.secondary().entrySet()) {
        for (Map.Entry<String, Reading> metric : function.getValue().entrySet()) {
          // Events that did not happen took no time each, not a time of 0.
          if (metric.getValue().samples().length > 0 && !isTime(metric.getValue())) {
            zeroable
                .computeIfAbsent(function.getKey(), unused -> new HashMap<>())
                .putIfAbsent(metric.getKey(), metric.getValue());
          }
        }
      }
    }
    return revised(allTrials, rounds, (round, trials) -> withZeros(round, trials, zeroable));
  }

  /** Revises each round in the light of its own trials, unless no round has a reading. */
  public static List<Round> revised(
      List<Trial> allTrials, List<Round> rounds, BiFunction<Round, List<Trial>, Round> revision) {
    if (rounds.stream().allMatch(round -> round.secondary().isEmpty())) {
      return rounds;
    }
    Map<Integer, List<Trial>> trials =
        allTrials.stream().collect(Collectors.groupingBy(Trial::round));
    return rounds.stream()
        .map(round -> revision.apply(round, trials.getOrDefault(round.round(), List.of())))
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
    return new Round(
        round.round(), round.launchOrder(), secondary, round.histograms(), round.cpuNanos());
  }
}
