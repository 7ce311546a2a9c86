package dev.lockstep.bridge.api;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.Lockstep;
import org.openjdk.jmh.annotations.Benchmark;

/** A benchmark class that cannot be verified without the exception that its launcher catches. */
public class CarefulProgram {
  @Benchmark
  public long clock() {
    return System.nanoTime();
  }

  public static void main(String[] args) {
    try {
      System.exit(
          new Lockstep(Program.briefly().include("Careful").build()).run().hasFailures() ? 1 : 0);
    } catch (InputException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }
}
