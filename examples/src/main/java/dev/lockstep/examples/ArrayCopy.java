package dev.lockstep.examples;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Example 2: parameters and fixtures. Each size is a suite of its own, and one chart shows the time
 * against the size. {@code --across size} compares the sizes instead.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class ArrayCopy {
  @Param({"16", "1024", "65536"})
  public int size;

  private int[] source = {};

  /** The class's own fixtures run in the fork of every benchmark. */
  @Setup
  public void fill() {
    source = IntStream.range(0, size).toArray();
  }

  @TearDown
  public void checkSource() {
    if (!Arrays.equals(source, IntStream.range(0, size).toArray())) {
      throw new IllegalStateException("a benchmark changed the source");
    }
  }

  /** The fixtures of this state run only for the benchmarks that ask for it. */
  @State(Scope.Thread)
  public static class Target {
    int[] array = {};

    @Setup
    public void allocate(ArrayCopy shared) {
      array = new int[shared.size];
    }

    @TearDown
    public void checkCopy() {
      if (array[array.length - 1] != array.length - 1) {
        throw new IllegalStateException("the copy is incomplete");
      }
    }
  }

  @Benchmark
  public int[] systemArraycopy(Target target) {
    System.arraycopy(source, 0, target.array, 0, size);
    return target.array;
  }

  @Benchmark
  public int[] loop(Target target) {
    for (int i = 0; i < size; i++) {
      target.array[i] = source[i];
    }
    return target.array;
  }

  @Benchmark
  public int[] cloneArray() {
    return source.clone();
  }
}
