package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.model.Jvm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One fork from its launch to its end, with all that it reported. A failure ends it and is kept.
 */
final class ForkRun {
  final Member member;
  final Fork fork;
  final List<Iteration> warmups = new ArrayList<>();
  final List<Iteration> trials = new ArrayList<>();
  Readings readings = Readings.NONE;
  @Nullable Jvm jvm;
  @Nullable ForkFailure failure;
  long footprintBytes;

  /** Whether the budget's limit ended the warm-up before the fork was steady. */
  boolean warmupCutShort;

  private interface Step {
    void run() throws ForkFailure;
  }

  ForkRun(Member member, Rig rig, long layoutSeed) {
    this.member = member;
    this.fork = rig.launch(member, layoutSeed);
  }

  void awaitStart() {
    attempt(() -> jvm = fork.awaitStart());
  }

  void warmUp() {
    attempt(
        () -> {
          WarmupWatch watch = new WarmupWatch(member);
          while (fork.next() == Fork.Next.WARMUP) {
            WarmupWatch.State state = watch.stateAfter(warmups);
            warmupCutShort = state == WarmupWatch.State.OUT_OF_TIME;
            warmups.add(
                fork.turn(state == WarmupWatch.State.WARMING ? Fork.Cue.GO : Fork.Cue.END_WARMUP));
          }
          footprintBytes = fork.footprintBytes();
        });
  }

  boolean wantsTurn() {
    return failure == null && fork.next() != Fork.Next.END;
  }

  void turn(Fork.Cue cue) {
    attempt(() -> (fork.next() == Fork.Next.WARMUP ? warmups : trials).add(fork.turn(cue)));
  }

  void release() {
    attempt(fork::release);
  }

  void awaitEnd() {
    attempt(() -> readings = fork.awaitEnd());
  }

  boolean isFunction() {
    return !member.fork().isBaseline();
  }

  /** Judges by the late warm-up too, as cycles can be rare, but not by the setup's own cycles. */
  boolean collectsConcurrently() {
    return Stream.concat(warmups.stream(), trials.stream())
        .skip(Math.max(1, warmups.size() / 2))
        .anyMatch(iteration -> iteration.activity().concurrentCycles() > 0);
  }

  long sum(ToLongFunction<Iteration.Activity> part) {
    return trials.stream().map(Iteration::activity).mapToLong(part).sum();
  }

  /** Returns the lower median over the trials. */
  double median(ToDoubleFunction<Iteration> part) {
    double[] sorted = trials.stream().mapToDouble(part).sorted().toArray();
    return sorted[(sorted.length - 1) / 2];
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
