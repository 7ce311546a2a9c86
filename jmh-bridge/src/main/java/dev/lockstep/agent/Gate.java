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
 * <p>A result is sent only when the fork is back at the gate, so that JMH's bookkeeping and {@code
 * -gc true} belong to the fork's own turn.
 */
public final class Gate implements InternalProfiler {
  private final long layoutSeed;
  private final String ticket;
  private @Nullable Vitals vitals;
  private Message atGate = new Message(Message.Type.AT_GATE);
  private int warmups;
  private int measurements;

  /**
   * JMH also creates profilers in the host, to check them, so this must not connect.
   *
   * @param options the seed of the memory layout or 0 to leave it alone, a space and the ticket
   */
  public Gate(String options) {
    int space = options.indexOf(' ');
    layoutSeed = Long.parseLong(options.substring(0, space));
    ticket = options.substring(space + 1);
  }

  @Override
  public String getDescription() {
    return "Lockstep's gate";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    Tether tether = Tether.of(ticket);
    if (isBulkWarmup(benchmark)) {
      return;
    }
    if (warmups + measurements == 0) {
      describeJvm(benchmark);
      if (benchmark.getMode() != Mode.SingleShotTime) {
        vitals = new Vitals();
      }
      if (layoutSeed != 0) {
        Layout.shift(layoutSeed);
      }
    }
    boolean warmup = iteration.getType() == IterationType.WARMUP;
    if (vitals != null) {
      vitals.addTo(atGate, measurements == 0);
    }
    Message go = tether.await(atGate.add("next", warmup ? "warmup" : "measurement"));
    atGate = new Message(Message.Type.AT_GATE);
    if (warmup) {
      warmups++;
    } else {
      measurements++;
    }
    if (warmup && go.flag("endWarmup")) {
      shorten(iteration, warmups);
    }
    if (go.flag("endMeasurement")) {
      // JMH has already decided that this iteration is not the last, which tears the trial down.
      shorten(benchmark.getMeasurement(), measurements + 1);
    }
  }

  @Override
  public Collection<? extends Result<?>> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    // With no result the benchmark has thrown, and JMH is about to end the fork.
    if (!isBulkWarmup(benchmark) && !result.getRawPrimaryResults().isEmpty()) {
      atGate
          .add("score", result.getPrimaryResult().getScore())
          .add("operations", result.getMetadata().getMeasuredOps());
      if (measurements == benchmark.getMeasurement().getCount()) {
        if (vitals != null) {
          vitals.addTo(atGate, false);
        }
        Tether tether = Tether.of(ticket);
        tether.await(atGate.add("next", "end"));
        tether.exitAfter(Thread.currentThread());
      }
    }
    return Collections.emptyList();
  }

  /** The benchmarks of {@code -wmb} run before the fork's own, as part of its start. */
  private static boolean isBulkWarmup(BenchmarkParams benchmark) {
    return benchmark.getMeasurement().getCount() == 0;
  }

  private void describeJvm(BenchmarkParams benchmark) {
    atGate
        .add("jvm", benchmark.getJvm())
        .addAll("flags", benchmark.getJvmArgs())
        .add("jdkVersion", System.getProperty("java.version", ""))
        .add("vmName", System.getProperty("java.vm.name", ""))
        .add("vmVersion", System.getProperty("java.vm.version", ""))
        .add("jmhVersion", benchmark.getJmhVersion());
  }

  /**
   * Lowers the count that JMH's loop reads anew for each iteration. JMH has no call that ends a
   * phase early and still runs the teardown.
   */
  private static void shorten(IterationParams phase, int count) {
    if (count >= phase.getCount()) {
      return;
    }
    for (Class<?> type = phase.getClass(); type != null; type = type.getSuperclass()) {
      try {
        Field field = type.getDeclaredField("count");
        field.setAccessible(true);
        field.setInt(phase, count);
        return;
      } catch (ReflectiveOperationException | RuntimeException ignored) {
        // Try the superclass. If none allows it, the phase runs in full: slower, but still right.
      }
    }
  }
}
