package dev.lockstep.bridge.internal.round;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * The two ways in which the forks of a round run: in turns, or side by side.
 *
 * @param random the round's source of orders and layouts
 * @param betweenTurns called at moments when no trial runs
 */
public record TurnTaker(
    Rig rig, CpuShare cpuShare, Deadline deadline, Random random, Runnable betweenTurns) {

  /** Gives a turn to each fork that has one left, in a fresh order, and returns that order. */
  public List<String> inTurns(List<ForkRun> forks, Consumer<ForkRun> turn) {
    List<ForkRun> order = shuffled(forks).stream().filter(ForkRun::wantsTurn).toList();
    order.forEach(turn);
    betweenTurns.run();
    return order.stream().map(ForkRun::name).toList();
  }

  /** Runs a task for each fork, in this order and so many at a time. */
  public void sideBySide(List<ForkRun> forks, int lanes, Consumer<ForkRun> task) {
    ExecutorService cores = Executors.newFixedThreadPool(lanes);
    try {
      List<Future<?>> tasks = new ArrayList<>();
      forks.forEach(fork -> tasks.add(cores.submit(() -> task.accept(fork))));
      for (Future<?> running : tasks) {
        running.get();
        betweenTurns.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      cores.shutdownNow();
    }
  }

  /**
   * Runs a task for each of some forks at once, each on a core of its own. Their threads must not
   * be pinned.
   *
   * @param nanos how long that takes. It is not begun if it would outlast the deadline
   */
  public void unbroken(List<ForkRun> group, long nanos, Consumer<ForkRun> task) {
    group.forEach(fork -> fork.endUnlessLeft(nanos));
    Runnable all = () -> sideBySide(group, group.size(), task);
    if (group.size() > 1) {
      rig.swapping(living(group), cores(), all);
    } else {
      all.run();
    }
  }

  /**
   * Returns how many forks can be measured at once.
   *
   * @param movable whether each works on one thread, which can be moved from CPU to CPU
   */
  public int width(boolean movable) {
    return movable ? Math.max(1, cores().size()) : 1;
  }

  private List<Integer> cores() {
    return cpuShare.cores().isEmpty() ? rig.cores() : cpuShare.cores();
  }

  /** Returns how many forks can run side by side if each needs this many CPUs. */
  public int lanes(int cpusEach) {
    return Math.max(1, rig.cpus() / cpuShare.company() / cpusEach);
  }

  public boolean pin(List<ForkRun> forks) {
    return rig.pin(living(forks), cpuShare.cores().isEmpty() ? null : cpuShare.cores().get(0));
  }

  public void unpin(List<ForkRun> forks) {
    rig.unpin(living(forks));
  }

  public long now() {
    return rig.nanoTime();
  }

  public <T> List<T> shuffled(List<T> items) {
    List<T> order = new ArrayList<>(items);
    Collections.shuffle(order, random);
    return order;
  }

  private static List<Fork> living(List<ForkRun> forks) {
    return forks.stream().filter(ForkRun::wantsTurn).map(fork -> fork.fork.launched()).toList();
  }
}
