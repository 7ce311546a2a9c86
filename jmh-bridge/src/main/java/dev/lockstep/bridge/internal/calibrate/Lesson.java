package dev.lockstep.bridge.internal.calibrate;

import dev.lockstep.bridge.internal.fork.Age;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.FunctionPlan;
import dev.lockstep.bridge.internal.plan.Notebook;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.round.RoundRun;
import java.util.List;
import java.util.Optional;

/**
 * What an earlier pilot has learnt of a cached build. The next pilot starts from it, so it need not
 * wait for the heap to grow, and can count as a round. No time of a trial is in it.
 */
record Lesson(StartingHeap heap, Age warmup) {
  static Optional<Lesson> of(SuitePlan suite) {
    return Notebook.read(suite.functions().get(0).fork(), Lesson.class);
  }

  /** Keeps what a pilot that knew nothing has shown of the first function. */
  static void keep(SuitePlan suite, RoundRun pilot, Schedule schedule) {
    FunctionPlan first = suite.functions().get(0);
    List<ForkRun> own =
        pilot.finishedFunctions().stream()
            .filter(fork -> fork.name().equals(first.name()))
            .toList();
    if (!own.isEmpty() && schedule.isTrusted()) {
      Notebook.write(
          first.fork(),
          new Lesson(
              StartingHeap.learntFrom(own, Long.MAX_VALUE),
              schedule.lineup().members().get(0).warming().least()));
    }
  }

  /** The heap suits sides whose JVMs are alike, if there is room for all. */
  boolean fits(SuitePlan suite, long memoryBytes) {
    ForkSpec first = suite.functions().get(0).fork();
    return heap.touchedBytes() * suite.functions().size() <= memoryBytes
        && suite.functions().stream()
            .allMatch(function -> function.fork().overheadDiffers(first).isEmpty());
  }

  Member appliedTo(Member member) {
    Member.Warming usual = member.warming();
    return member.fork().isBaseline()
        ? member
        : heap.appliedTo(
            member.with(
                new Member.Warming(usual.rule(), usual.least().max(warmup), usual.limitNanos()),
                member.turns()));
  }
}
