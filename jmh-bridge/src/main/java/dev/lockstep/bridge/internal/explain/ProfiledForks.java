package dev.lockstep.bridge.internal.explain;

import dev.lockstep.bridge.internal.round.Fork;
import dev.lockstep.bridge.internal.round.ForkFailure;
import dev.lockstep.bridge.internal.round.Iteration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs forks under the recorder, and ends them by a deadline. They start, warm up and stop side by
 * side, and take turns in between.
 *
 * <p>The recorder runs from the start, and the samples of the warm-up are told apart by their
 * times.
 */
final class ProfiledForks {
  static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** What stopping the recorder and the JVM takes on two cores, with room to spare. */
  private static final long STOP_NANOS = TimeUnit.MILLISECONDS.toNanos(1300);

  private static final long LEAST_WARMUP_NANOS = TimeUnit.MILLISECONDS.toNanos(1200);

  /** About 2,500 samples, which fix a share to within a few hundredths. */
  private static final int ENOUGH_TURNS = 25;

  /** A hurried fork runs this many more iterations. */
  private static final int LAST_TURNS = 2;

  private final List<Fork> forks;
  private final long deadline;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  private interface Step {
    void run(Fork fork) throws ForkFailure;
  }

  private ProfiledForks(List<Fork> forks, long deadline) {
    this.forks = forks;
    this.deadline = deadline;
  }

  /**
   * Returns the turns of each fork that are to be read.
   *
   * @param warmupNanos the warm-up that the measured forks had, which is kept if there is time
   * @param deadline by {@link System#nanoTime}
   */
  static List<List<Turn>> run(List<Fork> forks, long warmupNanos, long deadline)
      throws ForkFailure, TimeoutException {
    ProfiledForks running = new ProfiledForks(forks, deadline);
    try {
      return running.run(warmupNanos);
    } finally {
      forks.forEach(Fork::kill);
      running.threads.shutdown();
    }
  }

  private List<List<Turn>> run(long warmupNanos) throws ForkFailure, TimeoutException {
    sideBySide(
        fork -> {
          fork.awaitStart();
          fork.turn(Fork.Cue.GO);
        });
    long warm =
        System.nanoTime()
            + Math.min(Math.max(LEAST_WARMUP_NANOS, warmupNanos), (nanosLeft() - STOP_NANOS) / 2);
    sideBySide(
        fork -> {
          while (System.nanoTime() - warm < 0) {
            fork.turn(Fork.Cue.GO);
          }
        });
    List<List<Turn>> turns = await(threads.submit(this::inTurns));
    sideBySide(
        fork -> {
          while (fork.next() != Fork.Next.END) {
            fork.turn(Fork.Cue.HURRY);
          }
          fork.release();
          fork.awaitEnd();
        });
    return turns;
  }

  private List<List<Turn>> inTurns() throws ForkFailure {
    List<List<Turn>> turns = forks.stream().<List<Turn>>map(fork -> new ArrayList<>()).toList();
    long longest = 0;
    do {
      for (int i = 0; i < forks.size(); i++) {
        Instant start = Instant.now();
        Iteration iteration = forks.get(i).turn(Fork.Cue.GO);
        turns.get(i).add(new Turn(start, Instant.now(), iteration));
        longest = Math.max(longest, iteration.wallNanos());
      }
    } while (turns.get(0).size() < ENOUGH_TURNS
        && nanosLeft() > STOP_NANOS + (forks.size() + LAST_TURNS) * longest);
    return turns;
  }

  private void sideBySide(Step step) throws ForkFailure, TimeoutException {
    List<Future<Fork>> tasks = new ArrayList<>();
    for (Fork fork : forks) {
      Callable<Fork> task =
          () -> {
            step.run(fork);
            return fork;
          };
      tasks.add(threads.submit(task));
    }
    for (Future<Fork> task : tasks) {
      await(task);
    }
  }

  private <T> T await(Future<T> task) throws ForkFailure, TimeoutException {
    try {
      return task.get(nanosLeft(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof ForkFailure failure) {
        throw failure;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private long nanosLeft() {
    return deadline - System.nanoTime();
  }
}
