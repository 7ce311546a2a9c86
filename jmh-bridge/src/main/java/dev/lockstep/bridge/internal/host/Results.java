package dev.lockstep.bridge.internal.host;

import dev.lockstep.agent.Message;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Reading.Aggregation;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.bridge.internal.plan.EnvironmentFlags;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.round.Iteration;
import dev.lockstep.bridge.internal.round.Readings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what a fork reports. */
final class Results {
  private static final Pattern PERCENTILE = Pattern.compile("(?:(.*):)?(p[01]\\.\\d+)");

  private Results() {}

  /** Leaves out Lockstep's own flags. The suite's configuration records those that tune a fork. */
  static Jvm jvm(Message.Platform fork, ForkSpec spec) {
    List<String> flags = new ArrayList<>(fork.flags);
    spec.ownFlags().forEach(flags::remove);

    return new Jvm(
        fork.jvm,
        Secrets.inFlags(EnvironmentFlags.OWN.around(flags, fork.jdkVersion), spec.side().jvmArgs()),
        fork.jdkVersion,
        fork.vmName,
        fork.vmVersion,
        fork.jmhVersion);
  }

  static Iteration iteration(
      Message.Waiting waiting,
      ForkSpec fork,
      boolean warmup,
      long wallNanos,
      boolean interrupted,
      Iteration.Activity activity) {
    double unit = (double) fork.timeUnit().toNanos(1);
    Batch batch = Batch.of(fork, warmup);
    double score = waiting.score;
    // JMH rounds a count down to 0 when an iteration holds less than one batch.
    return new Iteration(
        batch.inCoordinator() * (fork.mode() == Mode.THROUGHPUT ? unit / score : score * unit),
        Math.max(1, waiting.operations / batch.inCoordinator()),
        wallNanos,
        interrupted,
        activity);
  }

  static Readings readings(Message.Ended ended, ForkSpec fork, double cpuNanos) {
    double nanos = (double) fork.timeUnit().toNanos(1);
    Batch batch = Batch.of(fork, false);
    Map<String, Reading> secondary = new HashMap<>();
    ended.secondary.forEach(
        (label, metric) -> {
          // Before 1.37, a middle dot stood before a profiler's metric and in place of a colon.
          String name = label.replaceFirst("^\u00b7", "").replace('\u00b7', ':');
          Matcher percentile = PERCENTILE.matcher(name);
          if (fork.mode() == Mode.SAMPLE_TIME && percentile.matches()) {
            // Before 1.37, JMH named the benchmark in its own percentiles.
            Message.Secondary method =
                ended.secondary.get(Objects.toString(percentile.group(1), ""));
            secondary.put(
                method != null && !method.sampled.isEmpty() ? name : percentile.group(2),
                new Reading(
                    "ns/op", metric.value * nanos, new double[0], Aggregation.PERCENTILE, null));
          } else {
            secondary.put(name, reading(metric, batch, nanos));
          }
        });
    return new Readings(secondary, histogram(ended.sampled, nanos), cpuNanos);
  }

  private static Reading reading(Message.Secondary metric, Batch batch, double nanos) {
    double scale = metric.perOperation ? batch.scale(metric.unit) : 1;
    return new Reading(
        metric.unit,
        scale * metric.value,
        Arrays.stream(metric.samples).map(sample -> scale * sample).toArray(),
        switch (metric.policy) {
          case AVG -> Aggregation.MEAN;
          case SUM -> Aggregation.SUM;
          case MAX -> Aggregation.MAX;
          case MIN -> Aggregation.MIN;
        },
        histogram(metric.sampled, nanos));
  }

  private static @Nullable Histogram histogram(Map<Double, Long> sampled, double nanos) {
    return sampled.isEmpty()
        ? null
        : new Histogram(
            sampled.keySet().stream()
                .mapToDouble(time -> Math.rint(time * nanos * 1e3) / 1e3)
                .toArray(),
            sampled.values().stream().mapToLong(count -> count).toArray());
  }
}
