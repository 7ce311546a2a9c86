package dev.lockstep.bridge.internal.host;

import dev.lockstep.analysis.model.Mode;
import dev.lockstep.bridge.internal.plan.ForkSpec;

/**
 * A batch size, split between JMH and the coordinator. In the timed modes JMH only divides the
 * count of operations by it. Older releases round that down, which in a short trial gives a time
 * that is far too high, or infinite. All releases round down the count that profilers divide by. In
 * both cases the coordinator divides.
 */
record Batch(int inFork, int inCoordinator) {
  static Batch of(ForkSpec fork, boolean warmup) {
    int size = warmup ? fork.warmupBatchSize() : fork.batchSize();
    boolean timed = fork.mode() == Mode.THROUGHPUT || fork.mode() == Mode.AVERAGE_TIME;
    return timed && (fork.profiled() || !fork.side().classPath().countsInDoubles())
        ? new Batch(1, size)
        : new Batch(size, 1);
  }

  /**
   * Returns the factor from a rate of the fork's operations, or a cost of one, to whole batches.
   */
  double scale(String unit) {
    return unit.startsWith("ops/") ? 1.0 / inCoordinator : inCoordinator;
  }
}
