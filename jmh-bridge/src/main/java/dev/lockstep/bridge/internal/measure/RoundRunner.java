package dev.lockstep.bridge.internal.measure;

import dev.lockstep.bridge.internal.plan.Warmup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs one round. While an iteration is measured, no other fork starts, runs or stops. */
final class RoundRunner {
  /** A pilot's trials only have to show their length and their spread. */
  private static final long PILOT_TRIALS_NANOS = TimeUnit.MILLISECONDS.toNanos(600);

  private final Rig rig;
  private final Random random;
  private final boolean pilot;
  private final boolean failFast;
  private final Runnable betweenTurns;
  private final List<ForkRun> forks = new ArrayList<>();
  private final List<List<String>> orders = new ArrayList<>();
  private long warmupNanos;
  private long trialNanos;

  /**
   * Prepares one round.
   *
   * @param failFast whether a failure ends the round
   * @param betweenTurns called at moments when nothing is measured
   */
  RoundRunner(Rig rig, Random random, boolean pilot, boolean failFast, Runnable betweenTurns) {
    this.rig = rig;
    this.random = random;
    this.pilot = pilot;
    this.failFast = failFast;
    this.betweenTurns = betweenTurns;
  }

  /**
   * Keeps all forks alive together and lets their iterations take turns.
   *
   * @param memoryBytes what the forks may take together
   */
  RoundRun byIterations(List<Member> members, boolean pin, long memoryBytes) {
    long start = rig.nanoTime();
    try {
      List<Member> order = shuffled(members);
      int wave = 2 * rig.cpus();
      for (int from = 0; from < order.size(); from += wave) {
        List<ForkRun> started =
            order.subList(from, Math.min(order.size(), from + wave)).stream()
                .map(this::launch)
                .toList();
        started.forEach(ForkRun::awaitStart);
        betweenTurns.run();
      }
      long warmupStart = rig.nanoTime();
      String crowded = warmUp(memoryBytes);
      warmupNanos = rig.nanoTime() - warmupStart;
      if (crowded != null) {
        forks.stream().filter(fork -> fork.warmups.isEmpty()).forEach(fork -> fork.fork.kill());
        hurryToEnd(forks.stream().filter(fork -> !fork.warmups.isEmpty()).toList());
        return ended(start, false, crowded);
      }
      List<ForkRun> alive = forks.stream().filter(ForkRun::wantsTurn).toList();
      boolean pinned =
          pin
              && alive.stream().allMatch(Coexistence::worksOnOneThread)
              && rig.pin(alive.stream().map(fork -> fork.fork).toList());
      takeTurns(alive);
      hurryToEnd(alive);
      return ended(start, pinned, null);
    } finally {
      forks.forEach(fork -> fork.fork.kill());
    }
  }

  /** Runs whole forks one after another. Trial i is then the i-th iteration of each. */
  RoundRun byForks(List<Member> members) {
    long start = rig.nanoTime();
    try {
      for (Member member : shuffled(members)) {
        if (stopped()) {
          break;
        }
        ForkRun fork = launch(member);
        fork.awaitStart();
        long warmupStart = rig.nanoTime();
        fork.warmUp();
        warmupNanos += rig.nanoTime() - warmupStart;
        takeTurns(List.of(fork));
        hurryToEnd(List.of(fork));
      }
      return ended(start, false, null);
    } finally {
      forks.forEach(fork -> fork.fork.kill());
    }
  }

  private ForkRun launch(Member member) {
    ForkRun fork = new ForkRun(member, rig, random.nextLong());
    forks.add(fork);
    return fork;
  }

  /**
   * Warms the forks up on the cores that there are, and returns why they do not fit in memory, if
   * so.
   */
  private @Nullable String warmUp(long memoryBytes) {
    // A warm-up of fixed length cannot make up for lost time, so its compiler gets a core too.
    boolean fixed = forks.stream().anyMatch(fork -> fork.member.warmup() instanceof Warmup.Exact);
    int coresEach = forks.get(0).member.fork().threads() + (fixed ? 1 : 0);
    AtomicReference<@Nullable String> crowded = new AtomicReference<>();
    ExecutorService cores = Executors.newFixedThreadPool(Math.max(1, rig.cpus() / coresEach));
    try {
      List<Future<?>> tasks = new ArrayList<>();
      // Baselines are quick, so they go last and take the core of the first function to finish.
      for (ForkRun fork :
          forks.stream().sorted(Comparator.comparing(one -> !one.isFunction())).toList()) {
        tasks.add(
            cores.submit(
                () -> {
                  if (crowded.get() == null) {
                    fork.warmUp();
                    Coexistence.outgrowsMemory(forks, memoryBytes).ifPresent(crowded::set);
                  }
                }));
      }
      for (Future<?> task : tasks) {
        task.get();
        betweenTurns.run();
      }
      return crowded.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      cores.shutdownNow();
    }
  }

  private void takeTurns(List<ForkRun> players) {
    long start = rig.nanoTime();
    for (int trial = 0; !stopped() && players.stream().anyMatch(ForkRun::wantsTurn); trial++) {
      if (trial == orders.size()) {
        orders.add(new ArrayList<>());
      }
      boolean enough = pilot && rig.nanoTime() - start > PILOT_TRIALS_NANOS * players.size();
      for (ForkRun fork : shuffled(players)) {
        if (fork.wantsTurn()) {
          fork.turn(enough ? Fork.Cue.HURRY : Fork.Cue.GO);
          orders.get(trial).add(fork.member.name());
        }
      }
      betweenTurns.run();
    }
    trialNanos += rig.nanoTime() - start;
  }

  /**
   * Lets forks tear down and end. Only in a round that is given up do they have iterations left.
   */
  private static void hurryToEnd(List<ForkRun> ending) {
    for (ForkRun fork : ending) {
      while (fork.wantsTurn()) {
        fork.turn(Fork.Cue.HURRY);
      }
    }
    ending.forEach(ForkRun::release);
    ending.forEach(ForkRun::awaitEnd);
  }

  private boolean stopped() {
    return failFast && forks.stream().anyMatch(fork -> fork.failure != null);
  }

  private RoundRun ended(long start, boolean pinned, @Nullable String crowded) {
    return new RoundRun(
        forks, orders, pinned, rig.nanoTime() - start, warmupNanos, trialNanos, crowded);
  }

  private <T> List<T> shuffled(List<T> items) {
    List<T> order = new ArrayList<>(items);
    Collections.shuffle(order, random);
    return order;
  }
}
