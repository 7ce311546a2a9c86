package dev.lockstep.analysis.internal;

import dev.lockstep.analysis.model.Trial;
import java.util.List;

/** Forwards to the class of this name in {@code door}. */
public final class TrialTable {
  private TrialTable() {}

  /** Collects trials. */
  public static final class Builder {
    private final dev.lockstep.analysis.internal.door.input.TrialTable.Builder table =
        new dev.lockstep.analysis.internal.door.input.TrialTable.Builder();

    public void add(Trial trial) {
      table.add(trial);
    }

    public List<Trial> build() {
      return table.build();
    }
  }
}
