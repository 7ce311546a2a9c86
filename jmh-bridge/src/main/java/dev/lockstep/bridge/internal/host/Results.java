package dev.lockstep.bridge.internal.host;

import dev.lockstep.agent.Message;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Reading.Aggregation;
import dev.lockstep.bridge.internal.measure.Iteration;
import dev.lockstep.bridge.internal.measure.Readings;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what a fork reports. */
final class Results {
  private static final Pattern PERCENTILE = Pattern.compile("(?:(.*):)?(p[01]\\.\\d+)");

  private Results() {}

  static Jvm jvm(Message atGate) {
    return new Jvm(
        atGate.text("jvm"),
        atGate.list("flags"),
        atGate.text("jdkVersion"),
        atGate.text("vmName"),
        atGate.text("vmVersion"),
        atGate.text("jmhVersion"));
  }

  static Iteration iteration(
      Message atGate,
      ForkSpec fork,
      boolean warmup,
      long wallNanos,
      boolean interrupted,
      Iteration.Activity activity) {
    double unit = (double) fork.timeUnit().toNanos(1);
    Batch batch = Batch.of(fork, warmup);
    double score = Double.parseDouble(atGate.text("score"));
    // JMH rounds a count down to 0 when an iteration holds less than one batch.
    return new Iteration(
        batch.inCoordinator() * (fork.mode() == Mode.THROUGHPUT ? unit / score : score * unit),
        Math.max(1, atGate.number("operations") / batch.inCoordinator()),
        wallNanos,
        interrupted,
        activity);
  }

  static Readings readings(Message ended, ForkSpec fork) {
    double nanos = (double) fork.timeUnit().toNanos(1);
    Batch batch = Batch.of(fork, false);
    Map<String, Reading> secondary = new HashMap<>();
    List<String> labels = ended.list("metric");
    for (int i = 0; i < labels.size(); i++) {
      String label = labels.get(i);
      String unit = ended.list("unit").get(i);
      double value = Double.parseDouble(ended.list("value").get(i));
      // Before 1.37, a middle dot stood before a profiler's metric and in place of a colon.
      String name = label.replaceFirst("^\u00b7", "").replace('\u00b7', ':');
      Matcher percentile = PERCENTILE.matcher(name);
      if (fork.mode() == Mode.SAMPLE_TIME && percentile.matches()) {
        // Before 1.37, JMH named the benchmark in its own percentiles.
        boolean ofMethod = percentile.group(1) != null && ended.has("times:" + percentile.group(1));
        secondary.put(
            ofMethod ? name : percentile.group(2),
            new Reading("ns/op", value * nanos, new double[0], Aggregation.PERCENTILE, null));
        continue;
      }
      double scale =
          Boolean.parseBoolean(ended.list("perOperation").get(i)) ? batch.scale(1, unit) : 1;
      String policy = ended.list("policy").get(i);
      secondary.put(
          name,
          new Reading(
              unit,
              scale * value,
              ended.list("samples:" + label).stream()
                  .mapToDouble(s -> scale * Double.parseDouble(s))
                  .toArray(),
              policy.equals("AVG") ? Aggregation.MEAN : Aggregation.valueOf(policy),
              histogram(ended, label, nanos)));
    }
    return new Readings(secondary, histogram(ended, "", nanos));
  }

  private static @Nullable Histogram histogram(Message ended, String label, double nanos) {
    return ended.has("times:" + label)
        ? new Histogram(
            ended.list("times:" + label).stream()
                .mapToDouble(time -> Math.rint(Double.parseDouble(time) * nanos * 1e3) / 1e3)
                .toArray(),
            ended.list("counts:" + label).stream().mapToLong(Long::parseLong).toArray())
        : null;
  }
}
