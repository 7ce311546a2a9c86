package dev.lockstep.reporters.internal.jmh;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Report;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Writes raw scores as JMH's {@code -rf json} does. A round is a fork, and a trial an iteration.
 */
public final class JmhResultJson {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private final JsonGenerator json;

  private JmhResultJson(JsonGenerator json) {
    this.json = json;
  }

  /** Writes every function of a run, or the {@code new} side of a comparison. */
  public static void write(Report report, OutputStream out) throws IOException {
    write(ResultRow.allOf(report), out);
  }

  /** Writes one side of a comparison: {@link Suite#OLD} or {@link Suite#NEW}. */
  public static void write(Report report, String side, OutputStream out) throws IOException {
    write(ResultRow.allOf(report, side), out);
  }

  private static void write(Stream<ResultRow> rows, OutputStream out) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("    ", "\n")));
      json.writeStartArray();
      for (ResultRow row : rows.toList()) {
        new JmhResultJson(json).benchmark(row);
      }
      json.writeEndArray();
      json.writeRaw('\n');
    }
  }

  private void benchmark(ResultRow row) throws IOException {
    Definition definition = row.definition();
    Jvm jvm = definition.jvm();
    json.writeStartObject();
    json.writeStringField("jmhVersion", jvm.jmhVersion());
    json.writeStringField("benchmark", definition.benchmark());
    json.writeStringField("mode", row.suite().mode().label());
    json.writeNumberField("threads", row.threads());
    json.writeNumberField("forks", row.primary().forks());
    json.writeStringField("jvm", jvm.executable());
    json.writeFieldName("jvmArgs");
    json.writeArray(jvm.flags().toArray(String[]::new), 0, jvm.flags().size());
    json.writeStringField("jdkVersion", jvm.jdkVersion());
    json.writeStringField("vmName", jvm.vmName());
    json.writeStringField("vmVersion", jvm.vmVersion());
    phase(row, "warmup", definition.warmup(), definition.warmupTimeNanos());
    int iterations =
        row.primary().rawData().stream()
            .mapToInt(fork -> fork.length)
            .max()
            .orElse(row.suite().config().trials());
    phase(row, "measurement", iterations, definition.trialTimeNanos());
    if (!definition.params().isEmpty()) {
      json.writeObjectFieldStart("params");
      for (Map.Entry<String, String> param : new TreeMap<>(definition.params()).entrySet()) {
        json.writeStringField(param.getKey(), param.getValue());
      }
      json.writeEndObject();
    }
    metric("primaryMetric", row.primary());
    json.writeObjectFieldStart("secondaryMetrics");
    for (Map.Entry<String, Score> secondary : row.secondary().entrySet()) {
      metric(secondary.getKey(), secondary.getValue());
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private void phase(ResultRow row, String phase, int iterations, long nanos) throws IOException {
    json.writeNumberField(phase + "Iterations", iterations);
    if (row.suite().mode() == Mode.SINGLE_SHOT_TIME) {
      json.writeStringField(phase + "Time", "single-shot");
    } else if (nanos > 0) {
      json.writeStringField(phase + "Time", time(nanos));
    }
    json.writeNumberField(phase + "BatchSize", Math.max(1, row.definition().batchSize()));
  }

  private void metric(String name, Score score) throws IOException {
    json.writeObjectFieldStart(name);
    json.writeFieldName("score");
    number(score.value());
    json.writeFieldName("scoreError");
    number(score.error());
    json.writeFieldName("scoreConfidence");
    numbers(score.confidence().low(), score.confidence().high());
    json.writeObjectFieldStart("scorePercentiles");
    for (Map.Entry<Double, Double> percentile : score.percentiles().entrySet()) {
      json.writeFieldName(percentile.getKey().toString());
      number(percentile.getValue());
    }
    json.writeEndObject();
    json.writeStringField("scoreUnit", score.unit());
    json.writeArrayFieldStart(score.histograms().isEmpty() ? "rawData" : "rawDataHistogram");
    for (double[] fork : score.rawData()) {
      numbers(fork);
    }
    for (Histogram fork : score.histograms()) {
      histogram(fork);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** The report keeps one histogram for a fork, so the fork reads as a single iteration. */
  private void histogram(Histogram fork) throws IOException {
    json.writeStartArray();
    json.writeStartArray();
    for (int i = 0; i < fork.values().length; i++) {
      json.writeStartArray();
      number(fork.values()[i]);
      json.writeNumber(fork.counts()[i]);
      json.writeEndArray();
    }
    json.writeEndArray();
    json.writeEndArray();
  }

  private void numbers(double... values) throws IOException {
    json.writeStartArray();
    for (double value : values) {
      number(value);
    }
    json.writeEndArray();
  }

  private void number(double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(value);
    } else {
      json.writeString(Double.isNaN(value) ? "NaN" : value > 0 ? "+INF" : "-INF");
    }
  }

  /** JMH's times are whole numbers. */
  private static String time(long nanos) {
    List<String> units = List.of("ns", "us", "ms", "s");
    long value = nanos;
    int unit = 0;
    while (value % 1000 == 0 && unit < units.size() - 1) {
      value /= 1000;
      unit++;
    }
    return value + " " + units.get(unit);
  }
}
