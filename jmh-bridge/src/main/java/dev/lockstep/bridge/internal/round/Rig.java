package dev.lockstep.bridge.internal.round;

import dev.lockstep.bridge.internal.plan.ForkSpec;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The forks, the clock and the machine that a suite is measured with. */
public interface Rig {

  /**
   * Starts a fork without waiting for it.
   *
   * @param layoutSeed draws the place of its data in memory, unless the user has turned that off
   */
  Fork launch(Member member, long layoutSeed);

  /**
   * Pins the benchmark threads of these forks to this CPU, or to any one if it is null, and returns
   * whether the system allowed it.
   */
  boolean pin(List<Fork> forks, @Nullable Integer cpu);

  /** Returns one CPU of each core to which threads can be pinned. */
  default List<Integer> cores() {
    return IntStream.range(0, cpus()).boxed().toList();
  }

  /** Gives these pinned threads all their CPUs back. */
  void unpin(List<Fork> forks);

  /** Runs work in which these forks run side by side, and lets them swap these CPUs meanwhile. */
  default void swapping(List<Fork> forks, List<Integer> cpus, Runnable work) {
    work.run();
  }

  /** Returns whether the fork's JVM is known to choose G1 where no flag names a collector. */
  default boolean choosesG1(ForkSpec fork) {
    return false;
  }

  int cpus();

  /** Returns the memory that all forks together may take. */
  long availableBytes();

  long nanoTime();

  /** Returns for how long this process has stood still so far, as when the machine sleeps. */
  default long pausedNanos() {
    return 0;
  }
}
