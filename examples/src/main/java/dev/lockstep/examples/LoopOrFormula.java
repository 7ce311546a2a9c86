package dev.lockstep.examples;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Example 5: a large, clear difference, which is settled at the first look. It has no {@code
 * BenchmarkMode}, so it runs in JMH's default mode and reads in operations per second.
 */
@State(Scope.Thread)
public class LoopOrFormula {
  public int n = 1000;

  @Benchmark
  public long loop() {
    long sum = 0;
    for (int i = 1; i <= n; i++) {
      sum += (long) i * i;
    }
    return sum;
  }

  @Benchmark
  public long formula() {
    return (long) n * (n + 1) * (2L * n + 1) / 6;
  }
}
