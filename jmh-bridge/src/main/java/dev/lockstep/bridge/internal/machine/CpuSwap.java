package dev.lockstep.bridge.internal.machine;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Moves benchmark threads that run side by side from CPU to CPU until it is closed, so that none
 * has the faster one to itself. Between the moves they are free to use all CPUs, and tend to stay
 * where they are.
 */
public final class CpuSwap implements AutoCloseable {
  /** Two CPUs keep their difference in speed for seconds, and each move starts processes. */
  private static final long PERIOD_MILLIS = 200;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final CompletableFuture<Void> mover;

  /** Starts to move the threads, which get one of these CPUs each. */
  public CpuSwap(List<ProcessWatch> targets, List<Integer> cpus) {
    mover =
        CompletableFuture.runAsync(
            () -> move(targets, cpus), task -> new Thread(task, "lockstep-swap").start());
  }

  private void move(List<ProcessWatch> targets, List<Integer> cpus) {
    try {
      for (int step = 0; !closed.await(PERIOD_MILLIS, TimeUnit.MILLISECONDS); step++) {
        for (int i = 0; i < targets.size(); i++) {
          Pinning.pin(List.of(targets.get(i)), cpus.get((i + step) % cpus.size()));
        }
        Pinning.unpin(targets);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns when no thread is pinned. */
  @Override
  public void close() {
    closed.countDown();
    mover.join();
  }
}
