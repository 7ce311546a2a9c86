package dev.lockstep.analysis.internal.door.input;

import dev.lockstep.analysis.internal.columns.TrialColumns;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Collects trials, in the order that they ran, in the compact form that a {@link Suite} keeps
 * without copying. It can go on after {@link #build}.
 */
public final class TrialTable {
  private final TrialColumns.Builder<Trial> columns = new TrialColumns.Builder<>(Trial::new);

  /**
   * Adds a trial.
   *
   * @throws IllegalArgumentException if its order and its measurements name different functions, or
   *     if it does not come after the last one
   */
  public void add(Trial trial) {
    columns.add(
        trial.round(),
        trial.trialIndex(),
        trial.executionOrder(),
        trial.measurements(),
        trial.operations());
  }

  /** Returns the trials so far. */
  public List<Trial> build() {
    return columns.build();
  }

  /** Returns a function's finite times in each round that has any, in ns/op. */
  public static List<double[]> timesByRound(Suite suite, String function) {
    Map<Integer, DoubleStream.Builder> rounds = new TreeMap<>();
    for (Trial trial : suite.trials()) {
      double time = trial.measurements().getOrDefault(function, Double.NaN);
      if (Double.isFinite(time)) {
        rounds.computeIfAbsent(trial.round(), round -> DoubleStream.builder()).add(time);
      }
    }
    return rounds.values().stream().map(times -> times.build().toArray()).toList();
  }
}
