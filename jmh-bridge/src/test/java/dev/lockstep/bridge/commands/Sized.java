package dev.lockstep.bridge.commands;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Two suites of one function, which throws if the property {@code broken} is set. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class Sized {
  @Param({"1", "2"})
  public int size;

  @Benchmark
  public int[] array() {
    if (Boolean.getBoolean("broken")) {
      throw new IllegalStateException("broken on purpose");
    }
    return new int[size];
  }
}
