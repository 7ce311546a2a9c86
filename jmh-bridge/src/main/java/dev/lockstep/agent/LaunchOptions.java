package dev.lockstep.agent;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.runner.options.WarmupMode;
import org.openjdk.jmh.util.Utils;

/** Turns the coordinator's order into JMH's options for exactly one fork. */
final class LaunchOptions {
  /**
   * JMH's timeout would also count the wait at the turnstile, so the coordinator enforces the
   * user's.
   */
  private static final TimeValue NO_TIMEOUT = TimeValue.days(365);

  private LaunchOptions() {}

  static Options of(Message.Order order, String coordinator) throws IOException {
    ChainedOptionsBuilder options =
        forBenchmark(order)
            .forks(1)
            .jvm(jvm(order.jvm))
            .addProfiler(
                Turnstile.class.getName(), order.layoutSeed + " " + order.id + " " + coordinator)
            .addProfiler(RunnerLock.class.getName());
    if (order.bulkWarmupOnly) {
      options.warmupMode(WarmupMode.BULK);
    }
    order.warmupIncludes.forEach(options::includeWarmup);
    order.profilers.forEach(profiler -> options.addProfiler(profiler.name, profiler.options));
    return options.build();
  }

  /** Without the calls that keep threads in step, every operation is one of the iteration. */
  static Options inThisJvm(Message.Order order) {
    return forBenchmark(order)
        .forks(0)
        .jvm(Utils.getCurrentJvm())
        .syncIterations(false)
        .shouldDoGC(false)
        .build();
  }

  private static ChainedOptionsBuilder forBenchmark(Message.Order order) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(order.benchmark) + "$")
            .mode(Mode.deepValueOf(order.mode))
            .warmupForks(0)
            .shouldFailOnError(true)
            .timeout(NO_TIMEOUT)
            .threads(order.threads)
            .warmupIterations(order.warmups)
            .warmupTime(time(order.warmupNanos))
            .warmupBatchSize(order.warmupBatchSize)
            .measurementIterations(order.trials)
            .measurementTime(time(order.trialNanos))
            .measurementBatchSize(order.batchSize)
            .operationsPerInvocation(order.operationsPerInvocation)
            .timeUnit(order.timeUnit)
            .syncIterations(order.syncIterations)
            .shouldDoGC(order.gc)
            .verbosity(order.verbose ? VerboseMode.EXTRA : VerboseMode.NORMAL)
            .jvmArgsPrepend()
            .jvmArgs(order.flags.toArray(new String[0]))
            .jvmArgsAppend();
    if (order.threadGroups != null) {
      options.threadGroups(order.threadGroups);
    }
    order.params.forEach(options::param);
    return options;
  }

  /**
   * For any spelling of a JVM but its own, JMH starts one more JVM for each fork, to read its
   * version.
   */
  private static String jvm(@Nullable String wanted) throws IOException {
    String own = Utils.getCurrentJvm();
    return wanted == null
            || new File(wanted).getCanonicalFile().equals(new File(own).getCanonicalFile())
        ? own
        : wanted;
  }

  /** Uses the largest whole unit, which is how a fixture that reads the time back expects it. */
  static TimeValue time(long nanos) {
    for (TimeUnit unit :
        Arrays.asList(TimeUnit.SECONDS, TimeUnit.MILLISECONDS, TimeUnit.MICROSECONDS)) {
      if (nanos % unit.toNanos(1) == 0) {
        return new TimeValue(nanos / unit.toNanos(1), unit);
      }
    }
    return TimeValue.nanoseconds(nanos);
  }
}
