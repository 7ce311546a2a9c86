package dev.lockstep.agent.check;

import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The benchmarks of {@code lockstep check}. All variants run the same code, and one runs more of
 * it.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class Workloads {
  public static final String ORIGINAL = "original";
  public static final String IDENTICAL = "identical";
  public static final String SLOWER = "slower";
  public static final int MORE_PERCENT = 2;
  private static final int STEPS = 2000;
  private static final int KEYS = 256;

  @Param({ORIGINAL, IDENTICAL, SLOWER})
  public String variant = ORIGINAL;

  private final String[] keys = new String[KEYS];
  private final Map<String, Integer> map = new HashMap<>();
  private long seed = 1;
  private int steps;

  @Setup
  public void fill() {
    steps = variant.equals(SLOWER) ? STEPS + STEPS * MORE_PERCENT / 100 : STEPS;
    for (int i = 0; i < KEYS; i++) {
      keys[i] = "key" + i;
      map.put(keys[i], i);
    }
  }

  /** A chain in which each step needs the one before, and no memory. */
  @Benchmark
  public long arithmetic() {
    long x = seed;
    for (int i = 0; i < steps; i++) {
      x ^= x << 13;
      x ^= x >>> 7;
      x ^= x << 17;
    }
    seed = x;
    return x;
  }

  /** Ordinary Java, whose speed depends on what the compiler decides and on the caches. */
  @Benchmark
  public int lookups() {
    int sum = 0;
    for (int i = 0; i < steps; i++) {
      sum += map.getOrDefault(keys[i % KEYS], 0);
    }
    return sum;
  }
}
