package dev.lockstep.analysis.internal.door.input;

import dev.lockstep.analysis.internal.columns.TrialColumns;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import java.util.List;

/** Trials in the compact form that a {@link Suite} keeps without copying. */
public final class TrialTable {
  private TrialTable() {}

  /** Collects trials in the order that they ran. It can go on after {@link #build}. */
  public static final class Builder {
    private final TrialColumns.Builder<Trial> columns = new TrialColumns.Builder<>(Trial::new);

    /**
     * Adds a trial.
     *
     * @throws IllegalArgumentException if its order and its measurements name different functions,
     *     or if it does not come after the last one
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
  }
}
