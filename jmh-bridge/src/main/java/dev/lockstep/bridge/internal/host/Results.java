package dev.lockstep.bridge.internal.host;

import dev.lockstep.agent.Message;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.bridge.internal.measure.Iteration;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.results.AggregationPolicy;

/** Reads what a fork reports. */
final class Results {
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
    Map<String, Map<Double, Long>> samples = new HashMap<>();
    for (String name : atGate.list("sampled")) {
      Map<Double, Long> counts = new HashMap<>();
      List<String> times = atGate.list("times:" + name);
      for (int i = 0; i < times.size(); i++) {
        counts.merge(
            Math.rint(Double.parseDouble(times.get(i)) * unit * 1e3) / 1e3,
            Long.valueOf(atGate.list("counts:" + name).get(i)),
            Long::sum);
      }
      samples.put(name, counts);
    }
    // JMH rounds a count down to 0 when an iteration holds less than one batch.
    return new Iteration(
        batch.inCoordinator() * (fork.mode() == Mode.THROUGHPUT ? unit / score : score * unit),
        Math.max(1, atGate.number("operations") / batch.inCoordinator()),
        wallNanos,
        interrupted,
        activity,
        metrics(atGate, batch),
        samples);
  }

  static List<Iteration.Metric> metrics(Message message, Batch batch) {
    List<String> names = message.list("metric");
    // Before 1.37, JMH put a middle dot before the names of profilers' metrics.
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                new Iteration.Metric(
                    names.get(i).replace("\u00b7", ""),
                    message.list("unit").get(i),
                    value(message, i, batch),
                    AggregationPolicy.valueOf(message.list("policy").get(i))))
        .toList();
  }

  private static double value(Message message, int index, Batch batch) {
    double value = Double.parseDouble(message.list("value").get(index));
    return Boolean.parseBoolean(message.list("perOperation").get(index))
        ? batch.scale(value, message.list("unit").get(index))
        : value;
  }
}
