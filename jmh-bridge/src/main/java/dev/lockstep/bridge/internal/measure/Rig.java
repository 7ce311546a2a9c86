package dev.lockstep.bridge.internal.measure;

import java.util.List;

/** The forks, the clock and the machine that a suite is measured with. */
public interface Rig {

  /** Starts a fork without waiting for it. */
  Fork launch(Member member);

  /**
   * Pins the benchmark threads of these forks to one CPU, and returns whether the system allowed
   * it.
   */
  boolean pin(List<Fork> forks);

  int cpus();

  /** Returns the memory that all forks together may take. */
  long availableBytes();

  long nanoTime();
}
