package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.round.Fork;
import dev.lockstep.bridge.internal.round.ForkFailure;
import dev.lockstep.bridge.internal.round.Iteration;
import dev.lockstep.bridge.internal.round.Member;
import dev.lockstep.bridge.internal.round.Readings;
import dev.lockstep.bridge.internal.round.Rig;
import dev.lockstep.bridge.internal.round.Stretch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Forks that follow a script, and a clock that moves only when they run. Forks that run side by
 * side each start from the same moment, and the last to finish sets the clock.
 */
final class ScriptedRig implements Rig {
  static final long MILLISECOND = 1_000_000;

  /** A script is asked anew after so long within one iteration. */
  private static final long SLICE = 100 * MILLISECOND;

  /** What a fork does in one iteration. */
  record Step(
      double nanosPerOp,
      long compileNanos,
      long residentGrowth,
      long waitingCpuNanos,
      long collections,
      long preemptedNanos) {
    static Step of(double nanosPerOp) {
      return new Step(nanosPerOp, 0, 0, 0, 0, 0);
    }
  }

  interface Script {
    Step step(ScriptedFork fork) throws ForkFailure;
  }

  final List<ScriptedFork> forks = new CopyOnWriteArrayList<>();
  final List<String> events = Collections.synchronizedList(new ArrayList<>());
  Runnable afterRelease = () -> {};
  long footprintBytes = 1;
  long availableBytes = Long.MAX_VALUE;
  boolean g1;
  int cpus = 1;
  long pausedNanos;

  /** Every other fork of a function is this many times slower for all of its life. */
  double otherSpeed = 1;

  /** Runs before each turn, on the thread that gives it and beside those of other threads. */
  Consumer<ScriptedFork> beforeTurn = fork -> {};

  /** Whether a fork starts a thread in each trial. */
  Predicate<ScriptedFork> startsThread = fork -> false;

  private final AtomicLong clock = new AtomicLong();
  private final Thread coordinator = Thread.currentThread();
  private final InheritableThreadLocal<Long> lane = new InheritableThreadLocal<>();
  final Script script;

  ScriptedRig(Script script) {
    this.script = script;
    lane.set(0L);
  }

  List<ScriptedFork> forksOf(String name) {
    return forks.stream().filter(fork -> fork.member.name().equals(name)).toList();
  }

  long alive() {
    return forks.stream().filter(fork -> !fork.ended).count();
  }

  @Override
  public synchronized Fork launch(Member member, long layoutSeed) {
    ScriptedFork fork = new ScriptedFork(member, forksOf(member.name()).size());
    fork.layoutSeed = layoutSeed;
    forks.add(fork);
    events.add("launch");
    advance(300 * MILLISECOND);
    return fork;
  }

  @Override
  public boolean pin(List<Fork> pinned, Integer cpu) {
    events.add("pin");
    pinned.forEach(fork -> ((ScriptedFork) fork).cpu = cpu);
    pinned.forEach(fork -> ((ScriptedFork) fork).pinned = true);
    return true;
  }

  @Override
  public void unpin(List<Fork> pinned) {
    events.add("unpin");
    pinned.forEach(fork -> ((ScriptedFork) fork).pinned = false);
  }

  @Override
  public long pausedNanos() {
    return pausedNanos;
  }

  @Override
  public boolean choosesG1(ForkSpec fork) {
    return g1;
  }

  @Override
  public void swapping(List<Fork> forks, List<Integer> among, Runnable work) {
    events.add("swap " + forks.size());
    work.run();
  }

  @Override
  public int cpus() {
    return cpus;
  }

  @Override
  public long availableBytes() {
    return availableBytes;
  }

  @Override
  public long nanoTime() {
    return advance(0);
  }

  private long advance(long nanos) {
    lane.set(nanos + (Thread.currentThread().equals(coordinator) ? clock.get() : lane.get()));
    clock.accumulateAndGet(lane.get(), Math::max);
    return lane.get();
  }

  final class ScriptedFork implements Fork {
    final Member member;

    /** How many forks of the same name came before. */
    final int number;

    long warmedNanos;
    long layoutSeed;
    long ranNanos;
    long operations;
    boolean pinned;
    Integer cpu;

    /** A script sets this to add one long operation to the iteration. */
    long stallNanos;

    long collectionNanos;
    long garbageBytes;

    private long lastTurnEnd;
    private long lengthened;

    /** How long the iteration has lasted that the script is asked about. */
    long withinNanos;

    /** The lengths of its measured iterations. */
    final List<Long> lengths = new ArrayList<>();

    private long iterationNanos() {
      return next() == Next.WARMUP
          ? member.warmup().timeNanos()
          : lengthened > 0 ? lengthened : member.turns().timeNanos();
    }

    int warmups;
    int trials;
    boolean ended;
    boolean tornDown;
    private int warmupCount;
    private int trialCount;

    ScriptedFork(Member member, int number) {
      this.member = member;
      this.number = number;
      warmupCount = member.warmup().mostIterations();
      trialCount = member.turns().most();
    }

    boolean is(String name) {
      return member.name().equals(name);
    }

    long now() {
      return nanoTime();
    }

    boolean hasCompany() {
      return alive() > 1;
    }

    /** Returns whether another fork has run since its last iteration. */
    boolean hasWaited() {
      return now() > lastTurnEnd;
    }

    @Override
    public Jvm awaitStart() {
      return new Jvm("java", List.of(), "17", "VM", "17", "1.37");
    }

    @Override
    public Next next() {
      return warmups < warmupCount
          ? Next.WARMUP
          : trials < trialCount ? Next.MEASUREMENT : Next.END;
    }

    @Override
    public Iteration turn(Cue cue, long nextNanos) throws ForkFailure {
      beforeTurn.accept(this);
      synchronized (ScriptedRig.this) {
        return run(cue, nextNanos);
      }
    }

    private Iteration run(Cue cue, long nextNanos) throws ForkFailure {
      if (ended) {
        throw new ForkFailure("The JVM has ended", ForkFailure.Blame.ITSELF);
      }
      boolean warmup = next() == Next.WARMUP;
      long length = iterationNanos();
      List<Iteration> slices = new ArrayList<>();
      for (withinNanos = 0; slices.isEmpty() || withinNanos < length; ) {
        slices.add(slice(Math.min(SLICE, length - withinNanos), warmup));
      }
      lengthened = nextNanos > 0 ? nextNanos : lengthened;
      events.add(warmup ? "warmup" : "trial");
      if (warmup) {
        warmups++;
        warmedNanos += withinNanos;
        warmupCount = cue == Cue.GO ? warmupCount : warmups;
      } else {
        trials++;
        lengths.add(length);
      }
      trialCount = cue == Cue.HURRY ? Math.min(trialCount, trials + 1) : trialCount;
      Stretch all = new Stretch(slices);
      double nanos =
          slices.stream().mapToDouble(one -> one.nanosPerOp() * (double) one.operations()).sum();
      return new Iteration(
          slices.size() == 1 ? slices.get(0).nanosPerOp() : nanos / (double) all.operations(),
          all.operations(),
          withinNanos,
          false,
          new Iteration.Activity(
              all.sum(Iteration.Activity::compileNanos),
              all.sum(Iteration.Activity::residentGrowth),
              all.sum(Iteration.Activity::collections),
              all.sum(Iteration.Activity::collections) * collectionNanos,
              0,
              garbageBytes,
              !warmup && startsThread.test(this) ? 1 : 0,
              0,
              slices.get(0).activity().waitingCpuNanos(),
              all.sum(Iteration.Activity::preemptedNanos)));
    }

    private Iteration slice(long length, boolean warmup) throws ForkFailure {
      Step step;
      try {
        step = member.fork().isBaseline() ? Step.of(0.3) : script.step(this);
      } catch (ForkFailure e) {
        ended = true;
        throw e;
      }
      double nanosPerOp =
          step.nanosPerOp() * ((number + (is("a") ? 0 : 1)) % 2 == 0 ? 1 : otherSpeed);
      long nanos = Math.max(1, Math.max((long) nanosPerOp, length));
      long done = Math.max(1, Math.round((double) nanos / nanosPerOp));
      double score = nanosPerOp + (double) stallNanos / (double) done;
      nanos += stallNanos;
      stallNanos = 0;
      ranNanos += nanos;
      withinNanos += nanos;
      operations += done;
      // Real threads race for the baseline's warm-up, so the clock must not depend on which wins.
      lastTurnEnd = advance(warmup && cpus > 1 && member.fork().isBaseline() ? 0 : nanos);
      return new Iteration(
          score,
          done,
          nanos,
          false,
          new Iteration.Activity(
              step.compileNanos(),
              step.residentGrowth(),
              step.collections(),
              0,
              0,
              0,
              0,
              0,
              warmup ? 0 : step.waitingCpuNanos(),
              step.preemptedNanos()));
    }

    @Override
    public void release() {
      events.add("release");
      afterRelease.run();
      tornDown = true;
    }

    @Override
    public Readings awaitEnd() {
      ended = true;
      return Readings.NONE;
    }

    @Override
    public long residentBytes() {
      return footprintBytes;
    }

    @Override
    public void kill() {
      ended = true;
    }
  }
}
