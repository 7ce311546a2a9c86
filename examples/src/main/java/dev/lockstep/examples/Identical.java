package dev.lockstep.examples;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Example 3: the same code twice. Whatever difference is measured is error, so the verdict should
 * be equivalent or inconclusive. Run it under plain JMH too, and compare the two scores.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class Identical {
  private final byte[] bytes =
      "the same work under two names".repeat(20).getBytes(StandardCharsets.UTF_8);

  @Benchmark
  public int first() {
    return Arrays.hashCode(bytes);
  }

  @Benchmark
  public int second() {
    return Arrays.hashCode(bytes);
  }
}
