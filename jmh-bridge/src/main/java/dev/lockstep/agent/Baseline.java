package dev.lockstep.agent;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The benchmark {@code @@null}. Its time is what JMH's loop and blackhole cost. */
@State(Scope.Thread)
public class Baseline {
  /** JMH's name for the one that returns a value, and so pays for a blackhole. */
  public static final String RETURNING = "dev.lockstep.agent.Baseline.empty";

  /** JMH's name for the one that is only the loop. */
  public static final String VOID = "dev.lockstep.agent.Baseline.nothing";

  private int field = 1;

  @Benchmark
  public int empty() {
    return field;
  }

  @Benchmark
  public void nothing() {}
}
