package dev.lockstep.bridge.internal.read.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.bridge.internal.read.entry.Entry;
import dev.lockstep.bridge.internal.read.entry.Fidelity;
import dev.lockstep.bridge.internal.read.entry.Key;
import dev.lockstep.bridge.internal.read.entry.RunFacts;
import dev.lockstep.bridge.internal.read.entry.ScoreUnit;
import dev.lockstep.bridge.internal.read.input.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One benchmark as JMH's JSON gives it. */
final class JsonBenchmark {
  private final JsonInput in;
  private final Place place;
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<String, String> params = new TreeMap<>();
  private final List<String> flags = new ArrayList<>();
  private final Map<String, ImportedScore> secondary = new LinkedHashMap<>();
  private @Nullable JsonMetric primary;

  private JsonBenchmark(JsonInput in) {
    this.in = in;
    this.place = in.place();
  }

  /** Reads the object at the parser's position, and adds to the faults if it was tampered with. */
  static Entry read(JsonInput in, List<String> faults) throws IOException {
    in.expect(JsonToken.START_OBJECT, "an object with \"benchmark\" and \"primaryMetric\"");
    JsonBenchmark benchmark = new JsonBenchmark(in);
    in.fields(benchmark::readField);
    return benchmark.toEntry(faults);
  }

  private void readField(String name) throws IOException {
    switch (name) {
      case "benchmark",
          "mode",
          "jvm",
          "jdkVersion",
          "vmName",
          "vmVersion",
          "jmhVersion",
          "warmupTime",
          "measurementTime" ->
          texts.put(name, in.text());
      case "threads",
          "forks",
          "warmupIterations",
          "measurementIterations",
          "measurementBatchSize" ->
          counts.put(name, in.count());
      case "jvmArgs" -> readFlags();
      case "params" -> in.fields(param -> params.put(param, in.text()));
      case "primaryMetric" -> primary = JsonMetric.read(in);
      case "secondaryMetrics" ->
          in.fields(label -> secondary.put(label, JsonMetric.read(in).asSecondary(label)));
      default -> in.parser().skipChildren();
    }
  }

  private void readFlags() throws IOException {
    if (in.parser().hasToken(JsonToken.START_ARRAY)) {
      while (in.nextElement()) {
        flags.add(in.text());
      }
    } else if (!in.text().isEmpty()) {
      flags.add(in.text());
    }
  }

  private Entry toEntry(List<String> faults) {
    if (primary == null || text("benchmark").isBlank()) {
      throw place.refuse(
          "this is not a JMH result: the object has no \""
              + (primary == null ? "primaryMetric" : "benchmark")
              + "\". JMH writes its results with -rf json.");
    }
    Key key = new Key(text("benchmark"), Key.mode(text("mode"), place), params, count("threads"));
    Optional<String> disagreement = primary.disagreement(key.mode());
    if (disagreement.isPresent()) {
      faults.add(
          primary.place
              + (": " + key.suiteName() + ": " + disagreement.get())
              + ". The file was edited: use the one that JMH wrote.");
    }
    long planned = (long) Math.max(1, count("forks")) * count("measurementIterations");
    ImportedScore score = primary.asPrimary(key.mode(), planned, secondary);
    return Entry.measured(key, Fidelity.EXACT, place, facts(), score, List.of());
  }

  private RunFacts facts() {
    return new RunFacts(
        new Jvm(
            text("jvm"),
            flags,
            text("jdkVersion"),
            text("vmName"),
            text("vmVersion"),
            text("jmhVersion")),
        count("measurementBatchSize"),
        0,
        count("warmupIterations"),
        ScoreUnit.durationNanos(text("warmupTime")),
        count("measurementIterations"),
        ScoreUnit.durationNanos(text("measurementTime")));
  }

  private String text(String name) {
    return texts.getOrDefault(name, "");
  }

  private int count(String name) {
    return counts.getOrDefault(name, 0);
  }
}
