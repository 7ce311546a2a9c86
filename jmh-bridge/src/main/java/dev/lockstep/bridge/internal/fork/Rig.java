package dev.lockstep.bridge.internal.fork;

import java.util.List;

/** The forks, the clock and the machine that a suite is measured with. */
public interface Rig {

  /**
   * Starts a fork without waiting for it.
   *
   * @param layoutSeed draws the place of its data in memory, unless the user has turned that off
   */
  Fork launch(Member member, long layoutSeed);

  /**
   * Pins the benchmark threads of these forks to one CPU, and returns whether the system allowed
   * it.
   */
  boolean pin(List<Fork> forks);

  /** Gives these pinned threads all their CPUs back. */
  void unpin(List<Fork> forks);

  int cpus();

  /** Returns the memory that all forks together may take. */
  long availableBytes();

  long nanoTime();
}
