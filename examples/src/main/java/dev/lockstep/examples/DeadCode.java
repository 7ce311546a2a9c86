package dev.lockstep.examples;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Example 4: a benchmark that measures nothing. The JIT compiler deletes work whose result is not
 * used, and the report warns that {@code discarded} cannot be told from the empty baseline.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class DeadCode {
  public double x = Math.PI;

  @Benchmark
  public void discarded() {
    double unused = iterate(x);
  }

  @Benchmark
  public double returned() {
    return iterate(x);
  }

  private static double iterate(double value) {
    for (int i = 0; i < 10; i++) {
      value = value * value / Math.PI;
    }
    return value;
  }
}
