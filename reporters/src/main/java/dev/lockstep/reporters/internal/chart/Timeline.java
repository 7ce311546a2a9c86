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

/**
 * The samples of a suite by round, laid along one line on which a trial has the same place for all
 * functions. For a result file the rounds are forks and the trials are iterations.
 */
final class Timeline {
  /** Neighbouring samples of one round, at their mean place. */
  record Stretch(double place, double min, double median, double max) {}

  private static final int MOST_ROUNDS = 50;

  private final int joined;
  private final Map<String, List<double[]>> rounds = new HashMap<>();
  private final List<Integer> starts = new ArrayList<>(List.of(0));

  Timeline(Suite suite, List<FunctionResult> functions) {
    for (FunctionResult function : functions) {
      ImportedScore score = suite.imported().get(function.name());
      rounds.put(function.name(), score != null ? score.iterations() : byRound(suite, function));
    }
    int count = rounds.values().stream().mapToInt(List::size).max().orElse(0);
    joined = Math.max(1, (count + MOST_ROUNDS - 1) / MOST_ROUNDS);
    rounds.replaceAll((function, own) -> join(own));
    for (int round = 0; round * joined < count; round++) {
      int longest = 1;
      for (List<double[]> samples : rounds.values()) {
        longest = Math.max(longest, round < samples.size() ? samples.get(round).length : 0);
      }
      starts.add(start(round) + longest);
    }
  }

  /** Returns whether the order of the samples is known. */
  static boolean exists(Suite suite, List<FunctionResult> functions) {
    return !functions.isEmpty()
        && (!suite.trials().isEmpty()
            || suite.imported().values().stream().anyMatch(score -> !score.iterations().isEmpty()));
  }

  private static List<double[]> byRound(Suite suite, FunctionResult function) {
    Map<Integer, DoubleStream.Builder> rounds = new LinkedHashMap<>();
    int next = 0;
    for (Trial trial : suite.trials()) {
      DoubleStream.Builder round =
          rounds.computeIfAbsent(trial.round(), r -> DoubleStream.builder());
      if (trial.measurements().containsKey(function.name()) && next < function.samples().length) {
        round.add(function.samples()[next++]);
      }
    }
    return rounds.values().stream().map(round -> round.build().toArray()).toList();
  }

  private List<double[]> join(List<double[]> own) {
    List<double[]> groups = new ArrayList<>();
    for (int from = 0; from < own.size(); from += joined) {
      List<double[]> group = own.subList(from, Math.min(own.size(), from + joined));
      groups.add(group.stream().flatMapToDouble(Arrays::stream).toArray());
    }
    return groups;
  }

  /** Returns how many rounds count as one here: more than 1 if they are too many to draw. */
  int joined() {
    return joined;
  }

  int rounds() {
    return starts.size() - 1;
  }

  /** Returns where a round starts, which is where the one before it ends. */
  int start(int round) {
    return starts.get(round);
  }

  int length() {
    return start(rounds());
  }

  /** Returns a function's samples in one round, joined into stretches of up to {@code size}. */
  List<Stretch> stretches(String function, int round, int size) {
    List<double[]> all = rounds.getOrDefault(function, List.of());
    double[] samples = round < all.size() ? all.get(round) : new double[0];
    List<Stretch> stretches = new ArrayList<>();
    for (int from = 0; from < samples.length; from += size) {
      double[] part = Arrays.copyOfRange(samples, from, Math.min(samples.length, from + size));
      Arrays.sort(part);
      double place = start(round) + from + part.length / 2.0;
      double median = (part[part.length / 2] + part[(part.length - 1) / 2]) / 2;
      stretches.add(new Stretch(place, part[0], median, part[part.length - 1]));
    }
    return stretches;
  }
}
