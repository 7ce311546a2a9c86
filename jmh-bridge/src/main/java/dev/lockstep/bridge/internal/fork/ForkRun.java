package dev.lockstep.bridge.internal.fork;

import dev.lockstep.analysis.model.Jvm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One fork from its launch to its end, with all that it reported. A failure ends it and is kept.
 */
public final class ForkRun {
  public final Member member;
  final Fork fork;
  private final Deadline deadline;
  private Readings readings = Readings.NONE;
  private @Nullable Jvm jvm;
  private @Nullable ForkFailure failure;
  private long firstHeapBytes;
  private volatile Footprint footprint = Footprint.UNKNOWN;
  private boolean warmupCutShort;
  private boolean late;
  private final List<Iteration> iterations = new ArrayList<>();
  private @Nullable Old old;
  private int warmups;
  private int trials;

  /** The usual speed in turns that the control saw last, and the age by then. */
  public record Old(double nanosPerOp, Age age) {}

  private interface Step {
    void run() throws ForkFailure;
  }

  public ForkRun(Member member, Fork fork, Deadline deadline) {
    this.member = member;
    this.fork = fork;
    this.deadline = deadline;
  }

  public Readings readings() {
    return readings;
  }

  public @Nullable Jvm jvm() {
    return jvm;
  }

  public @Nullable ForkFailure failure() {
    return failure;
  }

  public @Nullable Old old() {
    return old;
  }

  public void grewOld(Old old) {
    this.old = old;
  }

  /** Returns the size of its heap before its setup. */
  public long firstHeapBytes() {
    return firstHeapBytes;
  }

  /** Returns what it held after its warm-up, and in the end after its last turn. */
  public Footprint footprint() {
    return footprint;
  }

  /** Returns whether the budget's limit ended the warm-up before the fork was steady. */
  public boolean warmupCutShort() {
    return warmupCutShort;
  }

  /** Returns whether the deadline has ended it. */
  public boolean isLate() {
    return late;
  }

  public String name() {
    return member.name();
  }

  public boolean isFunction() {
    return !member.fork().isBaseline();
  }

  /** Returns the warm-up, the trials, and what the control ran after them. */
  public Stretch life() {
    return since(0);
  }

  public Stretch warmup() {
    return new Stretch(List.copyOf(iterations.subList(0, warmups)));
  }

  public Stretch trials() {
    return new Stretch(List.copyOf(iterations.subList(warmups, warmups + trials)));
  }

  /** Returns what it has run since it had run this many iterations. */
  public Stretch since(int count) {
    return new Stretch(List.copyOf(iterations.subList(count, iterations.size())));
  }

  /** Returns the usual wall time of one of its trials. */
  public double turnNanos() {
    return trials().median(Iteration::wallNanos);
  }

  public void awaitStart() {
    attempt(() -> jvm = fork.awaitStart());
    attempt(() -> firstHeapBytes = fork.footprint().heapBytes());
  }

  /** Runs the warm-up, for as long as there is room for what the fork holds. */
  public void warmUp(BooleanSupplier room) {
    Readiness readiness = new Readiness(member);
    while (wantsTurn() && fork.next() == Fork.Next.WARMUP && room.getAsBoolean()) {
      Readiness.State state = readiness.after(new Stretch(iterations));
      warmupCutShort = state == Readiness.State.OUT_OF_TIME;
      turn(state == Readiness.State.WARMING ? Fork.Cue.GO : Fork.Cue.END_WARMUP);
      warmups = iterations.size();
      attempt(() -> footprint = fork.footprint());
    }
    attempt(() -> footprint = fork.footprint());
  }

  public boolean wantsTurn() {
    return failure == null && !late && fork.next() != Fork.Next.END;
  }

  /** Runs an iteration that counts as a trial. */
  public void trial(boolean hurry) {
    turn(hurry || isNearGoal() ? Fork.Cue.HURRY : Fork.Cue.GO);
    trials = iterations.size() - warmups;
  }

  /** Returns whether it has iterations to spare, and must be hurried now to end as planned. */
  public boolean isNearCount() {
    Member.Turns turns = member.turns();
    return turns.most() > turns.count() && trials + 2 >= turns.count();
  }

  public boolean hasGoal() {
    return member.turns().operations() > 0;
  }

  /**
   * A hurried fork runs two more iterations. Half of a third rounds to the one nearest its goal.
   */
  public boolean isNearGoal() {
    return hasGoal()
        && trials > 0
        && (double) trials().age().operations() * (1 + 2.5 / trials)
            >= (double) member.turns().operations();
  }

  /** Runs an iteration, if the fork has one left. */
  public void turn(Fork.Cue cue) {
    turn(cue, 0);
  }

  /** The same, and sets the length of the next one. */
  public void turn(Fork.Cue cue, long nextNanos) {
    if (wantsTurn() && deadline.nanosLeft() == 0) {
      late = true;
      fork.kill();
    } else if (wantsTurn()) {
      attempt(() -> iterations.add(fork.turn(cue, nextNanos)));
    }
  }

  public void release() {
    attempt(() -> footprint = fork.footprint());
    attempt(fork::release);
  }

  public void awaitEnd() {
    attempt(() -> readings = fork.awaitEnd());
  }

  public void kill() {
    fork.kill();
  }

  /** Returns whether it has failed in a way that no other fork can have caused. */
  public boolean failedByItself() {
    return failure != null && !failure.suspectsOthers();
  }

  /** Takes the failure that the same function had when it ran alone, in place of its own. */
  public void failsAloneToo(ForkFailure alone) {
    failure = new ForkFailure(alone.text(), ForkFailure.Blame.ITSELF);
  }

  /** Judges by the late warm-up too, as cycles can be rare, but not by the setup's own cycles. */
  public boolean collectsConcurrently() {
    int from = Math.min(iterations.size(), Math.max(1, warmups / 2));
    return since(from).sum(Iteration.Activity::concurrentCycles) > 0;
  }

  private void attempt(Step step) {
    if (failure == null && !late) {
      try {
        step.run();
      } catch (ForkFailure e) {
        failure = e;
      }
    }
  }
}
