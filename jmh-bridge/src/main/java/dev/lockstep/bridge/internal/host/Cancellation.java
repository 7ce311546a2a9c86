package dev.lockstep.bridge.internal.host;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Lets any thread end a run. An interrupt of a waiting thread has the same effect. */
public final class Cancellation {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /**
   * A wait that ends so much too late was not woken on a busy machine, but on one that stood still.
   */
  private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private volatile boolean cancelled;
  private volatile boolean hurried;
  private long pausedNanos;
  private long lastPauseEnd = System.nanoTime();

  public void cancel() {
    cancelled = true;
  }

  /** Says that the JVM is about to end, so that only what cannot be made again is still written. */
  public void hurry() {
    hurried = true;
  }

  public boolean isHurried() {
    return hurried;
  }

  /** Throws a {@link CancellationException} if the run is cancelled. */
  public void check() {
    if (cancelled) {
      throw new CancellationException();
    }
  }

  /** Returns the next item, or null if none comes within a tenth of a second. */
  <T> @Nullable T poll(BlockingQueue<T> queue) {
    return poll(queue, POLL_NANOS);
  }

  /** The same with a shorter wait. */
  <T> @Nullable T poll(BlockingQueue<T> queue, long nanos) {
    check();
    long start = System.nanoTime();
    try {
      return queue.poll(nanos, TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      throw interrupted();
    } finally {
      wokeUp(start);
    }
  }

  /** Returns for how long this process has stood still while it waited. */
  synchronized long pausedNanos() {
    return pausedNanos;
  }

  /** Returns the time by a clock that stands still when this process does. */
  long awakeNanos() {
    return System.nanoTime() - pausedNanos();
  }

  /** Threads that wait side by side see the same pause. */
  private synchronized void wokeUp(long start) {
    long now = System.nanoTime();
    long waited = Math.min(now - start, now - lastPauseEnd);
    if (waited > POLL_NANOS + PAUSE_NANOS) {
      pausedNanos += waited;
      lastPauseEnd = now;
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
