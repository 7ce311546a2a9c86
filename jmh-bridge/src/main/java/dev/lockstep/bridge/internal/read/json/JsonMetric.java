package dev.lockstep.bridge.internal.read.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.lockstep.analysis.internal.series.Percentile;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.bridge.internal.read.entry.MetricNames;
import dev.lockstep.bridge.internal.read.input.Place;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** One metric as JMH's JSON gives it. A histogram is summed as it is read, and never held. */
final class JsonMetric {
  /** Allows for a file whose numbers were rounded to four digits. */
  private static final double TOLERANCE = 1e-3;

  final Place place;
  private final JsonInput in;
  private double score = Double.NaN;
  private double error = Double.NaN;
  private String unit = "";
  private boolean hasScore;
  private boolean histogram;
  private final Map<String, Double> percentiles = new LinkedHashMap<>();
  private final List<double[]> iterations = new ArrayList<>();
  private final List<Total> forks = new ArrayList<>();
  private final Total all = new Total();

  private static final class Total {
    double sum;
    double weight;

    void add(double moreSum, double moreWeight) {
      sum += moreSum;
      weight += moreWeight;
    }

    double mean() {
      return sum / weight;
    }
  }

  private JsonMetric(JsonInput in) {
    this.in = in;
    this.place = in.place();
  }

  static JsonMetric read(JsonInput in) throws IOException {
    JsonMetric metric = new JsonMetric(in);
    in.expect(JsonToken.START_OBJECT, "a metric with a score");
    in.fields(metric::readField);
    if (!metric.hasScore) {
      throw metric.place.refuse("the metric has no \"score\". Use the file that JMH wrote.");
    }
    return metric;
  }

  private void readField(String name) throws IOException {
    switch (name) {
      case "score" -> {
        score = in.number();
        hasScore = true;
      }
      case "scoreError" -> error = in.number();
      case "scoreUnit" -> unit = in.text();
      case "scorePercentiles" -> in.fields(this::readPercentile);
      case "rawData", "rawDataHistogram" -> readForks(name.equals("rawDataHistogram"));
      default -> in.parser().skipChildren();
    }
  }

  private void readPercentile(String name) throws IOException {
    String percent = name.replace(',', '.');
    double value = in.number();
    if (percent.matches("\\d+(\\.\\d+)?") && Double.isFinite(value)) {
      percentiles.put(MetricNames.percentName(new BigDecimal(percent)), value);
    }
  }

  private void readForks(boolean histograms) throws IOException {
    if (!forks.isEmpty() || in.parser().hasToken(JsonToken.VALUE_NULL)) {
      in.parser().skipChildren();
      return;
    }
    histogram = histograms;
    in.expect(JsonToken.START_ARRAY, "a list of forks");
    while (in.nextElement()) {
      in.expect(JsonToken.START_ARRAY, "a list of a fork's iterations");
      Total fork = new Total();
      DoubleStream.Builder scores = DoubleStream.builder();
      while (in.nextElement()) {
        Total iteration = readIteration();
        if (iteration.weight > 0) {
          scores.add(iteration.mean());
          fork.add(iteration.sum, iteration.weight);
        }
      }
      if (fork.weight > 0) {
        iterations.add(scores.build().toArray());
        forks.add(fork);
        all.add(fork.sum, fork.weight);
      }
    }
  }

  private Total readIteration() throws IOException {
    Total total = new Total();
    if (!histogram) {
      total.add(in.number(), 1);
      return total;
    }
    in.expect(JsonToken.START_ARRAY, "an iteration's histogram");
    while (in.nextElement()) {
      in.expect(JsonToken.START_ARRAY, "a pair of a time and a count");
      in.parser().nextToken();
      double time = in.number();
      in.parser().nextToken();
      double count = in.number();
      in.parser().nextToken();
      in.expect(JsonToken.END_ARRAY, "a pair of a time and a count");
      total.add(time * count, count);
    }
    return total;
  }

  /**
   * Says how the score differs from the mean of the raw data, if it does. Before JMH 1.14, sample
   * mode gives the means of the iterations without their weights, so there is nothing to check.
   */
  Optional<String> disagreement(Mode mode) {
    boolean unweighted = mode == Mode.SAMPLE_TIME && !histogram;
    if (forks.isEmpty() || unweighted || !Double.isFinite(score) || agrees()) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "its score, %.6g %s, disagrees with the mean of its %s, %.6g %s",
            score,
            unit,
            histogram ? "rawDataHistogram" : "rawData",
            all.mean(),
            unit));
  }

  private boolean agrees() {
    return Math.abs(all.mean() - score) <= TOLERANCE * Math.abs(score);
  }

  /**
   * Returns the benchmark's own score. In sample mode JMH's error is over calls, not iterations.
   */
  ImportedScore asPrimary(Mode mode, long plannedIterations, Map<String, ImportedScore> secondary) {
    boolean sampled = mode == Mode.SAMPLE_TIME;
    long count = sampled ? 0 : forks.isEmpty() ? plannedIterations : (long) all.weight;
    return withForks(count, sampled ? percentiles : Map.of(), secondary);
  }

  /** A total or a maximum, such as {@code gc.count}, is no mean of its forks, so it gets none. */
  ImportedScore asSecondary(String label) {
    return agrees() || Percentile.named(MetricNames.plain(label)).isPresent()
        ? withForks((long) all.weight, Map.of(), Map.of())
        : new ImportedScore(
            unit, score, Double.NaN, 0, new double[0], List.of(), Map.of(), Map.of(), Map.of());
  }

  private ImportedScore withForks(
      long count, Map<String, Double> percentiles, Map<String, ImportedScore> secondary) {
    double[] means = forks.stream().mapToDouble(Total::mean).toArray();
    return new ImportedScore(
        unit, score, error, count, means, iterations, percentiles, secondary, Map.of());
  }
}
