package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.model.Jvm;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One fork from its launch to its end, with all that it reported. A failure ends it and is kept.
 */
final class ForkRun {
  final Member member;
  final Fork fork;
  Readings readings = Readings.NONE;
  @Nullable Jvm jvm;
  @Nullable ForkFailure failure;

  /** The size of its heap before its setup. */
  long firstHeapBytes;

  /** What it held after its warm-up, and in the end after its last turn. */
  Footprint footprint = Footprint.UNKNOWN;

  /** Whether the budget's limit ended the warm-up before the fork was steady. */
  boolean warmupCutShort;

  private final List<Iteration> iterations = new ArrayList<>();
  private int warmups;
  private int trials;

  private interface Step {
    void run() throws ForkFailure;
  }

  ForkRun(Member member, Rig rig, long layoutSeed) {
    this.member = member;
    this.fork = rig.launch(member, layoutSeed);
  }

  String name() {
    return member.name();
  }

  boolean isFunction() {
    return !member.fork().isBaseline();
  }

  /** Returns the warm-up, the trials, and what the control ran after them. */
  Stretch life() {
    return since(0);
  }

  Stretch warmup() {
    return new Stretch(List.copyOf(iterations.subList(0, warmups)));
  }

  Stretch trials() {
    return new Stretch(List.copyOf(iterations.subList(warmups, warmups + trials)));
  }

  /** Returns what it has run since it had run this many iterations. */
  Stretch since(int count) {
    return new Stretch(List.copyOf(iterations.subList(count, iterations.size())));
  }

  /** Returns the usual wall time of one of its trials. */
  double turnNanos() {
    return trials().median(Iteration::wallNanos);
  }

  void awaitStart() {
    attempt(() -> jvm = fork.awaitStart());
    attempt(() -> firstHeapBytes = fork.footprint().heapBytes());
  }

  void warmUp() {
    Readiness readiness = new Readiness(member);
    while (failure == null && fork.next() == Fork.Next.WARMUP) {
      Readiness.State state = readiness.after(new Stretch(iterations));
      warmupCutShort = state == Readiness.State.OUT_OF_TIME;
      turn(state == Readiness.State.WARMING ? Fork.Cue.GO : Fork.Cue.END_WARMUP);
      warmups = iterations.size();
    }
    attempt(() -> footprint = fork.footprint());
  }

  boolean wantsTurn() {
    return failure == null && fork.next() != Fork.Next.END;
  }

  /** Runs an iteration that counts as a trial. */
  void trial(boolean hurry) {
    turn(hurry || isNearGoal() ? Fork.Cue.HURRY : Fork.Cue.GO);
    trials = iterations.size() - warmups;
  }

  /** Returns whether it has iterations to spare, and must be hurried now to end as planned. */
  boolean isNearCount() {
    Member.Turns turns = member.turns();
    return turns.most() > turns.count() && trials + 2 >= turns.count();
  }

  boolean hasGoal() {
    return member.turns().operations() > 0;
  }

  /**
   * A hurried fork runs two more iterations. Half of a third rounds to the one nearest its goal.
   */
  boolean isNearGoal() {
    return hasGoal()
        && trials > 0
        && (double) trials().age().operations() * (1 + 2.5 / trials)
            >= (double) member.turns().operations();
  }

  /** Runs an iteration, if the fork has one left. */
  void turn(Fork.Cue cue) {
    if (wantsTurn()) {
      attempt(() -> iterations.add(fork.turn(cue)));
    }
  }

  void release() {
    attempt(() -> footprint = fork.footprint());
    attempt(fork::release);
  }

  void awaitEnd() {
    attempt(() -> readings = fork.awaitEnd());
  }

  /** Judges by the late warm-up too, as cycles can be rare, but not by the setup's own cycles. */
  boolean collectsConcurrently() {
    int from = Math.min(iterations.size(), Math.max(1, warmups / 2));
    return since(from).sum(Iteration.Activity::concurrentCycles) > 0;
  }

  private void attempt(Step step) {
    if (failure == null) {
      try {
        step.run();
      } catch (ForkFailure e) {
        failure = e;
      }
    }
  }
}
