package dev.lockstep.bridge.internal.control;

import dev.lockstep.bridge.internal.fork.Age;
import dev.lockstep.bridge.internal.fork.Iteration;
import dev.lockstep.bridge.internal.fork.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Rare, long delays that move a function's mean, such as a flush, a compaction or a full
 * collection.
 *
 * @param count how many were seen
 * @param nanos the length of one
 * @param cycle the longest run between two, which errs towards long rounds where they are irregular
 * @param fewestCycles how many cycles are as long as the wait for the first stall, and at least 1
 * @param lead the age from which the first stall is less than a cycle away
 */
public record Stalls(int count, long nanos, Age cycle, int fewestCycles, Age lead) {

  /** Slow iterations that follow each other, and the operations that had run when they ended. */
  private record Stall(double nanos, long operations) {}

  /** Returns the stalls of a fork after it was ready, if they matter, given its usual speed. */
  static Optional<Stalls> in(Stretch life, Age ready, double usual) {
    // The first iteration runs in the interpreter, even where no warm-up is needed after it.
    Stretch run = life.after(Math.max(1, ready.nanos()));
    if (run.isEmpty()) {
      return Optional.empty();
    }
    List<Stall> all = episodes(run, usual);
    // The machine's own hiccups, short or long, must not set the cycle.
    double typical = typicalLength(all);
    List<Stall> stalls =
        all.stream().filter(stall -> stall.nanos() > typical / ControlTuning.HICCUP).toList();
    double stalled = stalls.stream().mapToDouble(Stall::nanos).sum();
    Age whole = run.age();
    if (stalled <= ControlTuning.STALL_SHARE * (double) whole.nanos()) {
      return Optional.empty();
    }
    int count = stalls.size();
    long first = stalls.get(0).operations();
    long cycle =
        Math.max(count == 1 ? first : 1, whole.operations() - stalls.get(count - 1).operations());
    for (int i = 1; i < count; i++) {
      cycle = Math.max(cycle, stalls.get(i).operations() - stalls.get(i - 1).operations());
    }
    // A round that began a whole cycle before a stall could end just short of it.
    long lead = Math.max(0, life.age().operations() - whole.operations() + first - cycle * 9 / 10);
    double nanosPerOp = ((double) whole.nanos() - stalled) / (double) whole.operations();
    return Optional.of(
        new Stalls(
            count,
            (long) stalled / count,
            new Age((long) (nanosPerOp * (double) cycle), cycle),
            (int) Math.max(1, Math.round((double) first / (double) cycle)),
            new Age((long) (nanosPerOp * (double) lead), lead)));
  }

  /** Returns the time in stalls over the time outside them. */
  public double cost() {
    return (double) nanos / (double) cycle.nanos();
  }

  /** Returns the iterations that hold no stall, or all if each holds one. */
  static Stretch outside(Stretch run, double usual) {
    List<Iteration> calm =
        run.iterations().stream().filter(one -> lostNanos(one, usual) == 0).toList();
    return calm.isEmpty() ? run : new Stretch(calm);
  }

  /** Returns the length such that half of the stalled time lies in stalls that are no longer. */
  private static double typicalLength(List<Stall> stalls) {
    double half = stalls.stream().mapToDouble(Stall::nanos).sum() / 2;
    for (double length : stalls.stream().mapToDouble(Stall::nanos).sorted().toArray()) {
      half -= length;
      if (half <= 0) {
        return length;
      }
    }
    return 0;
  }

  private static List<Stall> episodes(Stretch run, double usual) {
    List<Stall> stalls = new ArrayList<>();
    long operations = 0;
    boolean stalling = false;
    for (Iteration iteration : run.iterations()) {
      operations += iteration.operations();
      double lost = lostNanos(iteration, usual);
      if (lost > 0) {
        double before = stalling ? stalls.remove(stalls.size() - 1).nanos() : 0;
        stalls.add(new Stall(before + lost, operations));
      }
      stalling = lost > 0;
    }
    return stalls;
  }

  /** Returns the time that an iteration lost to a stall, or 0. */
  private static double lostNanos(Iteration iteration, double usual) {
    double slowdown = iteration.undisturbedNanosPerOp() / usual;
    double lost = (double) iteration.measuredNanos() * (1 - 1 / slowdown);
    // A growing heap is slow in steps too, but they end, and Readiness waits for that.
    return slowdown >= ControlTuning.STALL_SLOWDOWN
            && lost >= ControlTuning.SHORTEST_STALL
            && !iteration.growsHeap()
        ? lost
        : 0;
  }
}
