package dev.lockstep.yardstick.traps;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/**
 * A task for another thread, against work that is done at once. In a virtual machine, waking a
 * thread can cost twice as much in a long iteration as in a short one.
 */
@BenchmarkMode(Mode.AverageTime)
public class Handoff {
  @State(Scope.Thread)
  public static class Helper {
    private ExecutorService thread;

    @Setup
    public void start() {
      thread = Executors.newSingleThreadExecutor();
    }

    @TearDown
    public void stop() {
      thread.shutdown();
    }
  }

  @Benchmark
  public int handed(Helper helper) throws InterruptedException, ExecutionException {
    return helper.thread.submit(() -> 1).get();
  }

  @Benchmark
  public void direct() {
    Blackhole.consumeCPU(14_000);
  }
}
