package dev.lockstep.bridge.internal.host;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Lets any thread end a run. An interrupt of a waiting thread has the same effect. */
public final class Cancellation {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private volatile boolean cancelled;

  public void cancel() {
    cancelled = true;
  }

  /** Throws a {@link CancellationException} if the run is cancelled. */
  public void check() {
    if (cancelled) {
      throw new CancellationException();
    }
  }

  /** Returns the next item, or null if none comes within a tenth of a second. */
  <T> @Nullable T poll(BlockingQueue<T> queue) {
    check();
    try {
      return queue.poll(POLL_NANOS, TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /**
   * Ctrl-C reaches hosts and forks too, and they can die of it before the coordinator has noticed.
   */
  void checkAfterDeath() {
    poll(new LinkedBlockingQueue<Object>());
    check();
  }

  CancellationException interrupted() {
    Thread.currentThread().interrupt();
    cancel();
    return new CancellationException();
  }
}
