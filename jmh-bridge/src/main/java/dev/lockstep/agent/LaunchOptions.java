package dev.lockstep.agent;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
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
   * JMH's timeout would also count the wait at the gate, so the coordinator enforces the user's.
   */
  private static final TimeValue NO_TIMEOUT = TimeValue.days(365);

  private LaunchOptions() {}

  static Options of(Message order, String coordinator) throws IOException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(order.text("benchmark")) + "$")
            .mode(Mode.deepValueOf(order.text("mode")))
            .forks(1)
            .warmupForks(0)
            .shouldFailOnError(true)
            .timeout(NO_TIMEOUT)
            .threads((int) order.number("threads"))
            .warmupIterations((int) order.number("warmup"))
            .warmupTime(time(order.number("warmupTime")))
            .warmupBatchSize((int) order.number("warmupBatchSize"))
            .measurementIterations((int) order.number("trials"))
            .measurementTime(time(order.number("trialTime")))
            .measurementBatchSize((int) order.number("batchSize"))
            .operationsPerInvocation((int) order.number("operationsPerInvocation"))
            .timeUnit(TimeUnit.valueOf(order.text("timeUnit")))
            .syncIterations(order.flag("syncIterations"))
            .shouldDoGC(order.flag("gc"))
            .verbosity(order.flag("verbose") ? VerboseMode.EXTRA : VerboseMode.NORMAL)
            .jvm(jvm(order))
            .jvmArgsPrepend()
            .jvmArgs(order.list("flags").toArray(new String[0]))
            .jvmArgsAppend()
            .addProfiler(
                Gate.class.getName(),
                order.text("layoutSeed") + " " + order.text("id") + " " + coordinator)
            .addProfiler(RunnerLock.class.getName());
    if (order.flag("bulkOnly")) {
      options.warmupMode(WarmupMode.BULK);
    }
    if (order.has("threadGroups")) {
      options.threadGroups(
          order.list("threadGroups").stream().mapToInt(Integer::parseInt).toArray());
    }
    for (String name : order.list("params")) {
      options.param(name, order.text("param:" + name));
    }
    for (String pattern : order.list("warmupIncludes")) {
      options.includeWarmup(pattern);
    }
    List<String> profilers = order.list("profiler");
    for (int i = 0; i < profilers.size(); i++) {
      options.addProfiler(profilers.get(i), order.list("profilerOptions").get(i));
    }
    return options.build();
  }

  /**
   * For any spelling of a JVM but its own, JMH starts one more JVM for each fork, to read its
   * version.
   */
  private static String jvm(Message order) throws IOException {
    String own = Utils.getCurrentJvm();
    if (!order.has("jvm")) {
      return own;
    }
    File wanted = new File(order.text("jvm"));
    return wanted.getCanonicalFile().equals(new File(own).getCanonicalFile())
        ? own
        : order.text("jvm");
  }

  /** Uses the largest whole unit, which is how a fixture that reads the time back expects it. */
  private static TimeValue time(long nanos) {
    for (TimeUnit unit :
        Arrays.asList(TimeUnit.SECONDS, TimeUnit.MILLISECONDS, TimeUnit.MICROSECONDS)) {
      if (nanos % unit.toNanos(1) == 0) {
        return new TimeValue(nanos / unit.toNanos(1), unit);
      }
    }
    return TimeValue.nanoseconds(nanos);
  }
}
