package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The samples of a suite by round, laid along one line on which round n reaches half a unit either
 * side of n, and a trial has the same place for all functions. For a result file the rounds are
 * forks and the trials are iterations.
 */
final class Timeline {
  /** Neighbouring samples of one stripe, at their mean place. */
  record Span(double place, double min, double median, double max) {}

  private static final int MOST_STRIPES = 50;
  private static final int MOST_POINTS = 250;

  final int rounds;

  /** How many rounds share a stripe: more than 1 if they are too many to draw. */
  final int joined;

  /** The number of places for a trial. */
  final int length;

  private final Map<String, List<double[]>> samples = new HashMap<>();

  Timeline(Suite suite, List<FunctionResult> functions) {
    for (FunctionResult function : functions) {
      ImportedScore score = suite.measured().imported().get(function.name());
      samples.put(function.name(), score != null ? score.iterations() : byRound(suite, function));
    }
    rounds = samples.values().stream().mapToInt(List::size).reduce(1, Math::max);
    joined = (rounds + MOST_STRIPES - 1) / MOST_STRIPES;
    length = IntStream.iterate(0, i -> i < rounds, i -> i + joined).map(this::longest).sum();
  }

  /** Returns whether the order of the samples is known. */
  static boolean exists(Suite suite, List<FunctionResult> functions) {
    return !functions.isEmpty()
        && (!suite.trials().isEmpty()
            || suite.measured().imported().values().stream()
                .anyMatch(score -> !score.iterations().isEmpty()));
  }

  private static List<double[]> byRound(Suite suite, FunctionResult function) {
    Map<Integer, DoubleStream.Builder> rounds = new LinkedHashMap<>();
    int next = 0;
    for (Trial trial : suite.trials()) {
      DoubleStream.Builder round =
          rounds.computeIfAbsent(trial.round(), r -> DoubleStream.builder());
      if (trial.measurements().containsKey(function.name())
          && next < function.distribution().samples().length) {
        round.add(function.distribution().samples()[next++]);
      }
    }
    return rounds.values().stream().map(round -> round.build().toArray()).toList();
  }

  /** Returns how many samples share a point: more than 1 if they are too many to draw. */
  int stretch() {
    return (length + MOST_POINTS - 1) / MOST_POINTS;
  }

  /** Returns a function's samples in the stripe that starts at a round, counted from 0. */
  List<Span> stretches(String function, int first, int size) {
    double[] all = stripe(function, first);
    double step = (double) Math.min(joined, rounds - first) / longest(first);
    List<Span> stretches = new ArrayList<>();
    for (int from = 0; from < all.length; from += size) {
      double[] part = Arrays.copyOfRange(all, from, Math.min(all.length, from + size));
      Arrays.sort(part);
      double place = first + 0.5 + step * (from + part.length / 2.0);
      double median = (part[part.length / 2] + part[(part.length - 1) / 2]) / 2;
      stretches.add(new Span(place, part[0], median, part[part.length - 1]));
    }
    return stretches;
  }

  private int longest(int first) {
    return samples.keySet().stream().mapToInt(f -> stripe(f, first).length).reduce(1, Math::max);
  }

  private double[] stripe(String function, int first) {
    return samples.getOrDefault(function, List.of()).stream()
        .skip(first)
        .limit(joined)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
