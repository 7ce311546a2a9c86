package dev.lockstep.bridge.internal.round;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * Iterations of one fork that follow each other. Its speeds are in ns/op, as if the benchmark had
 * never lost the CPU; they guide the schedule and are never reported.
 */
public record Stretch(List<Iteration> iterations) {

  public boolean isEmpty() {
    return iterations.isEmpty();
  }

  public int size() {
    return iterations.size();
  }

  public Stretch part(int from, int to) {
    return new Stretch(iterations.subList(from, to));
  }

  /** Returns the end that lasts this long, or all. */
  public Stretch last(long nanos) {
    int start = size();
    for (long left = nanos; start > 0 && left > 0; ) {
      left -= iterations.get(--start).wallNanos();
    }
    return part(start, size());
  }

  /** Returns what follows once a fork has been measured for this long. */
  public Stretch after(long nanos) {
    int start = 0;
    for (long left = nanos; start < size() && left > 0; ) {
      left -= iterations.get(start++).measuredNanos();
    }
    return part(start, size());
  }

  public long wallNanos() {
    return iterations.stream().mapToLong(Iteration::wallNanos).sum();
  }

  /** Returns the time that JMH measured. */
  public long measuredNanos() {
    return iterations.stream().mapToLong(Iteration::measuredNanos).sum();
  }

  public long operations() {
    return iterations.stream().mapToLong(Iteration::operations).sum();
  }

  public long sum(ToLongFunction<Iteration.Activity> part) {
    return iterations.stream().map(Iteration::activity).mapToLong(part).sum();
  }

  /** Returns the lower median. */
  public double median(ToDoubleFunction<Iteration> part) {
    return iterations.stream().mapToDouble(part).sorted().toArray()[(size() - 1) / 2];
  }

  /** Returns the usual speed, which rare stalls do not move. */
  public double usual() {
    return median(Iteration::undisturbedNanosPerOp);
  }

  /** Returns all time over all operations, as a round's score is taken. */
  public double mean() {
    return iterations.stream()
            .mapToDouble(one -> one.undisturbedNanosPerOp() * (double) one.operations())
            .sum()
        / (double) operations();
  }

  /** Noise only ever adds time, so the best iteration shows the state of the code. */
  public double best() {
    return iterations.stream().mapToDouble(Iteration::undisturbedNanosPerOp).min().orElseThrow();
  }

  public boolean isCompiled() {
    long compile = sum(Iteration.Activity::compileNanos) - ForkTuning.HARNESS_COMPILE * size();
    return (double) compile <= ForkTuning.QUIET_COMPILER * (double) wallNanos();
  }

  /** Returns whether it touched enough new memory to be slowed by that. */
  public boolean isGrowing() {
    return 1e9 * (double) sum(Iteration.Activity::residentGrowth)
        > ForkTuning.GROWING_BYTES_PER_SECOND * (double) wallNanos();
  }
}
