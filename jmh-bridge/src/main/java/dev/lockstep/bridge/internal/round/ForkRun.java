package dev.lockstep.bridge.internal.round;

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
  private volatile long residentBytes;
  private boolean warmupCutShort;
  private boolean late;
  private final List<Iteration> iterations = new ArrayList<>();
  private long trialNanos;
  private int warmups;
  private int trials;

  private interface Step {
    void run() throws ForkFailure;
  }

  public ForkRun(Member member, Fork fork, Deadline deadline) {
    this.member = member;
    this.fork = fork;
    this.deadline = deadline;
    trialNanos = member.turns().timeNanos();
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

  /** Returns the memory that it held at its last turn, or 0 before its first. */
  public long residentBytes() {
    return residentBytes;
  }

  /** Returns the length of a trial. */
  public long trialNanos() {
    return trialNanos;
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

  /** Returns the warm-up, the trials, and what the check ran after them. */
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
  }

  /**
   * Runs all of the warm-up but its last iteration, for as long as there is room for what the fork
   * holds.
   */
  public void warmUp(BooleanSupplier room) {
    while (isWarming() && room.getAsBoolean()) {
      Readiness state = Readiness.after(new Stretch(iterations), member.warming());
      if (state != Readiness.WARMING) {
        warmupCutShort = state == Readiness.OUT_OF_TIME;
        return;
      }
      turn(Fork.Cue.GO);
      warmups = iterations.size();
    }
  }

  /** Runs that last iteration, and gives the trials this length. */
  public void endWarmUp(long trialNanos) {
    // A JVM that does not let the cue through runs its whole warm-up.
    while (isWarming()) {
      this.trialNanos = trialNanos;
      turn(Fork.Cue.END_WARMUP, trialNanos);
      warmups = iterations.size();
    }
  }

  private boolean isWarming() {
    return wantsTurn() && fork.next() == Fork.Next.WARMUP;
  }

  public boolean wantsTurn() {
    return failure == null && !late && fork.next() != Fork.Next.END;
  }

  /** Runs an iteration that counts as a trial. A hurried fork runs one more after it. */
  public void trial(boolean hurry) {
    turn(hurry ? Fork.Cue.HURRY : Fork.Cue.GO);
    trials = iterations.size() - warmups;
  }

  /** Runs an iteration, if the fork has one left. */
  public void turn(Fork.Cue cue) {
    turn(cue, 0);
  }

  /** The same, and sets the length of the later ones. */
  public void turn(Fork.Cue cue, long nextNanos) {
    endUnlessLeft(1);
    if (wantsTurn()) {
      attempt(() -> iterations.add(fork.turn(cue, nextNanos)));
      residentBytes = fork.residentBytes();
    }
  }

  /** Takes turns back to back until they have lasted so long. Later ones have a trial's length. */
  Stretch turnsFor(long nanos) {
    int before = iterations.size();
    while (wantsTurn() && since(before).wallNanos() < nanos) {
      turn(Fork.Cue.GO, trialNanos);
    }
    return since(before);
  }

  /** Ends it as late unless the deadline leaves so much time. */
  void endUnlessLeft(long nanos) {
    if (wantsTurn() && deadline.nanosLeft() < nanos) {
      late = true;
      fork.kill();
    }
  }

  public void release() {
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
