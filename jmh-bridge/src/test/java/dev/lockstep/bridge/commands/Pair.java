package dev.lockstep.bridge.commands;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;

/** Two benchmarks that cost next to nothing. */
@BenchmarkMode(Mode.AverageTime)
public class Pair {
  /** The least that a run can measure, apart from its rounds. */
  static final String BRIEFLY = "-i 2 -r 1ms -wi 0 -w 1ms";

  @Benchmark
  public long clock() {
    return System.nanoTime();
  }

  @Benchmark
  public Object allocate() {
    return new Object();
  }
}
