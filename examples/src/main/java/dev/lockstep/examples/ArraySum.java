package dev.lockstep.examples;

import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Example 1: four ways to sum an array. The methods of a class are compared with each other. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class ArraySum {
  private final int[] values = new Random(1).ints(1000, 0, 100).toArray();

  @Benchmark
  public int indexedLoop() {
    int sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i];
    }
    return sum;
  }

  @Benchmark
  public int enhancedLoop() {
    int sum = 0;
    for (int value : values) {
      sum += value;
    }
    return sum;
  }

  @Benchmark
  public int streamReduce() {
    return Arrays.stream(values).reduce(0, Integer::sum);
  }

  @Benchmark
  public int forEach() {
    int[] sum = {0};
    Arrays.stream(values).forEach(value -> sum[0] += value);
    return sum[0];
  }
}
