package dev.lockstep.bridge.internal.importer;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Secrets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One benchmark as JMH's JSON gives it. A field that is absent or null keeps its value here. */
final class JsonBenchmark {
  String benchmark = "";
  String mode = "";
  int threads;
  int forks;
  String jvm = "";
  String jdkVersion = "";
  String vmName = "";
  String vmVersion = "";
  String jmhVersion = "";
  int warmupIterations;
  String warmupTime = "";
  int measurementIterations;
  String measurementTime = "";
  int measurementBatchSize;

  @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
  List<String> jvmArgs = List.of();

  @JsonSetter(contentNulls = Nulls.AS_EMPTY)
  Map<String, String> params = Map.of();

  @Nullable JsonMetric primaryMetric;
  Map<String, JsonMetric> secondaryMetrics = Map.of();

  /** Returns the entry, and adds to the faults if the benchmark was tampered with. */
  Entry toEntry(Place place, List<String> faults) {
    if (primaryMetric == null || benchmark.isBlank()) {
      throw place.refuse(
          "this is not a JMH result: the object has no \""
              + (primaryMetric == null ? "primaryMetric" : "benchmark")
              + "\". JMH writes its results with -rf json.");
    }
    if (IntStream.of(threads, forks, measurementIterations).anyMatch(count -> count < 0)) {
      throw place.refuse("threads, forks and measurementIterations must be 0 or more.");
    }
    Key key = new Key(benchmark, Key.mode(mode, place), new TreeMap<>(params), threads);
    primaryMetric
        .disagreement(key.mode())
        .map(
            how ->
                "%s: %s: %s. The file was edited: use the one that JMH wrote."
                    .formatted(place, key.suiteName(), how))
        .ifPresent(faults::add);
    Map<String, ImportedScore> secondary = new LinkedHashMap<>();
    secondaryMetrics.forEach((label, metric) -> secondary.put(label, metric.asSecondary(label)));
    long planned = (long) Math.max(1, forks) * measurementIterations;
    ImportedScore score = primaryMetric.asPrimary(key.mode(), planned, secondary);
    return Entry.measured(key, Fidelity.EXACT, place, facts(), score, List.of());
  }

  private RunFacts facts() {
    List<String> flags = jvmArgs.stream().filter(flag -> !flag.isEmpty()).toList();
    return new RunFacts(
        new Jvm(jvm, Secrets.inFlags(flags, List.of()), jdkVersion, vmName, vmVersion, jmhVersion),
        measurementBatchSize,
        0,
        warmupIterations,
        ScoreUnit.durationNanos(warmupTime),
        measurementIterations,
        ScoreUnit.durationNanos(measurementTime));
  }
}
