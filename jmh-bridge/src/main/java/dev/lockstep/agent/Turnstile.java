package dev.lockstep.agent;

import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;

/**
 * Makes a fork wait for its turn before every iteration. JMH starts profilers in order and stops
 * them in reverse, so as the first one it keeps the wait out of the others.
 *
 * <p>A result is sent only when the fork is back at the turnstile, so that JMH's bookkeeping and
 * {@code -gc true} belong to the fork's own turn.
 *
 * <p>All that it needs is loaded before the first iteration. A class that is loaded later can undo
 * what the compiler assumed of the benchmark's code, and send that back to the interpreter.
 */
public final class Turnstile implements InternalProfiler {
  private final long layoutSeed;

  private final String ticket;

  private @Nullable Vitals vitals;
  private @Nullable CpuMeter cpu;
  private Message.Waiting waiting = new Message.Waiting();
  private int warmups;
  private int measurements;

  /**
   * JMH also creates profilers in the host, to check them, so this must not connect.
   *
   * @param options the seed of the memory layout, or 0 for none, a space and the ticket
   */
  public Turnstile(String options) {
    String[] words = options.split(" ", 2);
    layoutSeed = Long.parseLong(words[0]);
    ticket = words[1];
  }

  @Override
  public String getDescription() {
    return "Lockstep's turnstile";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    Tether tether = Tether.of(ticket);
    if (isBulkWarmup(benchmark)) {
      return;
    }
    if (warmups + measurements == 0) {
      waiting.platform = platform(benchmark);
      AllocationCounter.mend();
      // These change nothing, and load the classes with which a phase is changed later.
      set(iteration, "count", iteration.getCount());
      set(iteration, "timeValue", iteration.getTime());
      LaunchOptions.time(1);
      if (benchmark.getMode() != Mode.SingleShotTime) {
        vitals = new Vitals();
        cpu = new CpuMeter(vitals);
      }
      if (layoutSeed != 0) {
        LayoutShift.apply(layoutSeed);
      }
    }
    boolean warmup = iteration.getType() == IterationType.WARMUP;
    if (vitals != null) {
      waiting.totals = vitals.read(measurements == 0);
    }
    waiting.warmupIsNext = warmup;
    Message.Signal go = tether.await(waiting);
    if (cpu != null && !warmup && measurements == 0) {
      cpu.start(waiting.totals);
    }
    waiting = new Message.Waiting();
    if (warmup) {
      warmups++;
    } else {
      measurements++;
    }
    long nextNanos = tether.link.nextNanos();
    if (nextNanos > 0) {
      set(benchmark.getMeasurement(), "timeValue", LaunchOptions.time(nextNanos));
    }
    if (warmup && go != Message.Signal.GO) {
      shorten(iteration, warmups);
    }
    if (go == Message.Signal.HURRY) {
      // JMH has already decided that this iteration is not the last, which tears the trial down.
      shorten(benchmark.getMeasurement(), measurements + 1);
    }
  }

  @Override
  public Collection<? extends Result<?>> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    // With no result the benchmark has thrown, and JMH is about to end the fork.
    if (!isBulkWarmup(benchmark) && !result.getRawPrimaryResults().isEmpty()) {
      waiting.score = result.getPrimaryResult().getScore();
      waiting.operations = result.getMetadata().getMeasuredOps();
      if (measurements == benchmark.getMeasurement().getCount()) {
        if (vitals != null) {
          waiting.totals = vitals.read(false);
        }
        Tether tether = Tether.of(ticket);
        waiting.endIsNext = true;
        tether.await(waiting);
        if (cpu != null) {
          tether.tell(cpu.finish());
        }
        tether.exitAfter(Thread.currentThread());
      }
    }
    return Collections.emptyList();
  }

  /** The benchmarks of {@code -wmb} run before the fork's own, as part of its start. */
  private static boolean isBulkWarmup(BenchmarkParams benchmark) {
    return benchmark.getMeasurement().getCount() == 0;
  }

  private static Message.Platform platform(BenchmarkParams benchmark) {
    Message.Platform platform = new Message.Platform();
    platform.jvm = benchmark.getJvm();
    platform.flags.addAll(benchmark.getJvmArgs());
    platform.jdkVersion = System.getProperty("java.version", "");
    platform.vmName = System.getProperty("java.vm.name", "");
    platform.vmVersion = System.getProperty("java.vm.version", "");
    platform.jmhVersion = benchmark.getJmhVersion();
    return platform;
  }

  /** JMH has no call that ends a phase early and still runs the teardown. */
  private static void shorten(IterationParams phase, int count) {
    if (count < phase.getCount()) {
      set(phase, "count", count);
    }
  }

  /** Changes what JMH's loop reads anew for each iteration. */
  private static void set(IterationParams phase, String name, Object value) {
    for (Class<?> type = phase.getClass(); type != null; type = type.getSuperclass()) {
      try {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        field.set(phase, value);
        return;
      } catch (ReflectiveOperationException | RuntimeException ignored) {
        // Try the superclass. If none allows it, the phase runs as planned: slower, but still
        // right.
      }
    }
  }
}
