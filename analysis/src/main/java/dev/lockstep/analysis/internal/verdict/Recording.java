package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.Definition;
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
 * The raw times of one function or baseline.
 *
 * @param time in ns/op
 * @param samplesByRound how many of the samples each round has, in order
 * @param operationsPerTrial the mean, or NaN if it is not known
 */
record Recording(Measure time, int[] samplesByRound, double operationsPerTrial) {
  /** Returns the recording of every name that has a finite time. */
  static Map<String, Recording> byName(Suite suite) {
    Map<String, Recording> recordings = new HashMap<>();
    if (suite.measured().imported().isEmpty()) {
      collect(suite.trials()).forEach((name, sums) -> recordings.put(name, sums.finish()));
    }
    for (Definition definition : suite.definitions()) {
      ImportedScore score = suite.measured().imported().get(definition.name());
      if (score != null) {
        recordings.put(
            definition.name(), ofImported(score, definition.iterations().trialTimeNanos()));
      }
    }
    recordings.values().removeIf(recording -> !Double.isFinite(recording.time.mean()));
    return recordings;
  }

  /** Returns the samples of each round, in the order that they were taken. */
  List<double[]> rounds() {
    List<double[]> rounds = new ArrayList<>();
    int start = 0;
    for (int count : samplesByRound) {
      rounds.add(Arrays.copyOfRange(time.samples().values(), start, start + count));
      start += count;
    }
    return rounds;
  }

  private static Recording ofImported(ImportedScore score, long iterationNanos) {
    Measure time = Measure.ofImported(score);
    int[] counts =
        score.iterations().stream()
            .mapToInt(fork -> (int) Arrays.stream(fork).filter(Double::isFinite).count())
            .toArray();
    return new Recording(
        time, counts, iterationNanos > 0 ? iterationNanos / time.mean() : Double.NaN);
  }

  private static Map<String, Sums> collect(List<Trial> trials) {
    Map<String, Sums> totals = new HashMap<>();
    int position = 0;
    for (Trial trial : trials) {
      for (String name : trial.executionOrder()) {
        double time = trial.measurements().getOrDefault(name, Double.NaN);
        if (Double.isFinite(time)) {
          long operations = Math.max(1, trial.operations().getOrDefault(name, 1L));
          Sums sums = totals.computeIfAbsent(name, unused -> new Sums());
          sums.add(position, trial.round(), time, operations);
        }
      }
      position++;
    }
    return totals;
  }

  private static final class RoundTotals {
    double nanos;
    double operations;
    int samples;
  }

  private static final class Sums {
    private final IntStream.Builder positions = IntStream.builder();
    private final DoubleStream.Builder times = DoubleStream.builder();
    private final Map<Integer, RoundTotals> rounds = new LinkedHashMap<>();

    void add(int position, int round, double time, long operations) {
      positions.add(position);
      times.add(time);
      RoundTotals totals = rounds.computeIfAbsent(round, unused -> new RoundTotals());
      totals.nanos += time * operations;
      totals.operations += (double) operations;
      totals.samples++;
    }

    Recording finish() {
      Keyed samples = new Keyed(positions.build().toArray(), times.build().toArray());
      Keyed means = Keyed.of(rounds, round -> round.nanos / round.operations);
      return new Recording(
          Measure.ofRounds(means, samples),
          rounds.values().stream().mapToInt(round -> round.samples).toArray(),
          rounds.values().stream().mapToDouble(round -> round.operations).sum() / samples.size());
    }
  }
}
