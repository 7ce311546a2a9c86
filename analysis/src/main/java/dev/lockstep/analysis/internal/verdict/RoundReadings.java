package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Reading.Aggregation;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Trial;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Completes the secondary metrics of a suite's rounds. Doing so twice changes nothing. */
public final class RoundReadings {
  private static final Pattern TIME = Pattern.compile("(ns|us|ms|s|min|hr|day)/op");

  /** JMH's names of percentiles. */
  private static final Pattern PERCENTILES = Pattern.compile("(.*:)?p[01]\\.\\d+");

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
          if (metric.getValue().samples().length > 0 && !isTime(metric.getValue().unit())) {
            zeroable
                .computeIfAbsent(function.getKey(), unused -> new HashMap<>())
                .putIfAbsent(metric.getKey(), metric.getValue());
          }
        }
      }
    }
    if (zeroable.isEmpty()) {
      return rounds;
    }
    Map<Integer, List<Set<String>>> ran =
        allTrials.stream()
            .collect(
                Collectors.groupingBy(
                    Trial::round,
                    Collectors.mapping(
                        trial -> Set.copyOf(trial.executionOrder()), Collectors.toList())));
    return rounds.stream()
        .map(round -> withZeros(round, ran.getOrDefault(round.round(), List.of()), zeroable))
        .toList();
  }

  /** Returns whether a unit is that of the time of one operation or event. */
  public static boolean isTime(String unit) {
    return TIME.matcher(unit).matches();
  }

  /**
   * Returns whether a function's metric is a percentile. The name decides only where there is no
   * reading, as in a result file.
   */
  public static boolean isPercentile(List<Round> rounds, String function, String metric) {
    for (Round round : rounds) {
      Reading reading = round.secondary().getOrDefault(function, Map.of()).get(metric);
      if (reading != null) {
        return reading.aggregation() == Aggregation.PERCENTILE;
      }
    }
    return PERCENTILES.matcher(metric).matches();
  }

  private static Round withZeros(
      Round round, List<Set<String>> trials, Map<String, Map<String, Reading>> zeroable) {
    Map<String, Map<String, Reading>> secondary = new LinkedHashMap<>(round.secondary());
    zeroable.forEach(
        (function, kinds) -> {
          int count = (int) trials.stream().filter(ran -> ran.contains(function)).count();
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
