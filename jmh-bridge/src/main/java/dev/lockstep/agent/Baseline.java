package dev.lockstep.agent;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The benchmark {@code @@null}. Its time is what JMH's loop and blackhole cost. */
@State(Scope.Thread)
public class Baseline {
  /** JMH's name for it. */
  public static final String NAME = "dev.lockstep.agent.Baseline.empty";

  private int field = 1;

  @Benchmark
  public int empty() {
    return field;
  }
}
