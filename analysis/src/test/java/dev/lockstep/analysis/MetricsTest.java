package dev.lockstep.analysis;

import static dev.lockstep.analysis.Scipy.A;
import static dev.lockstep.analysis.Scipy.B;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.MetricComparison;
import dev.lockstep.analysis.model.MetricResult;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Suite;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class MetricsTest {
  private static final String ALLOCATION = "gc.alloc.rate.norm";

  private static MetricComparison compare(
      String metric, double nanos, double[] old, double[] changed) {
    double[] times = DoubleStream.generate(() -> nanos).limit(old.length).toArray();
    Raw raw = Raw.sides("S", times, times);
    for (int i = 0; i < old.length; i++) {
      raw.round(
          Map.of(
              "old",
              Map.of(metric, Raw.reading("B/op", old[i], new double[0])),
              "new",
              Map.of(metric, Raw.reading("B/op", changed[i], new double[0]))),
          Map.of());
    }
    return raw.compared().secondary().get(metric);
  }

  @Test
  void metricsGetTheTestOfTheTimes() {
    MetricComparison result = compare("misses", 10, A, B);
    Scipy.agrees(result.significance().pValue(), Scipy.PAIRED_P);
    assertThat(result.verdict()).isEqualTo(MetricComparison.Change.LOWER);
    assertThat(compare("gc.count", 10, new double[3], new double[3]).verdict())
        .isEqualTo(MetricComparison.Change.EQUIVALENT);
  }

  @Test
  void whatTheHarnessAllocatesIsNoDifference() {
    double[] old = {40, 40, 40};
    double[] changed = {64, 64, 64};
    assertThat(compare(ALLOCATION, 1, old, changed).verdict())
        .isEqualTo(MetricComparison.Change.HIGHER);
    assertThat(compare(ALLOCATION, 100, old, changed).verdict())
        .isEqualTo(MetricComparison.Change.EQUIVALENT);
    assertThat(compare(ALLOCATION, 0.1, Raw.times(0.01, old), Raw.times(0.01, changed)).verdict())
        .isEqualTo(MetricComparison.Change.EQUIVALENT);
  }

  @Test
  void oneRoundIsTestedOverTheSamples() {
    Raw raw =
        Raw.suite()
            .trials("old", B)
            .trials("new", B)
            .round(
                Map.of(
                    "old",
                    Map.of("m", Raw.reading("#", 12, B)),
                    "new",
                    Map.of("m", Raw.reading("#", 13, A))),
                Map.of());
    Scipy.agrees(raw.compared().secondary().get("m").significance().pValue(), Scipy.PAIRED_P);
  }

  @Test
  void aRoundThatLacksAMetricCountsAsZeroUnlessItIsATimeOrTakenOnceForAFork() {
    Map<String, Reading> readings =
        Map.of(
            "gc.time", new Reading("ms", 6, new double[] {6}, Reading.Aggregation.SUM, null),
            "misses", new Reading("us/op", 6, new double[] {6}, Reading.Aggregation.MEAN, null),
            "cycles", new Reading("#/op", 6, new double[0], Reading.Aggregation.MEAN, null));
    Map<String, MetricResult> metrics =
        Raw.suite()
            .rounds("a", 10, 10)
            .round(Map.of(), Map.of())
            .round(Map.of("a", readings), Map.of())
            .analysed()
            .functions()
            .get(0)
            .secondary();
    assertThat(metrics.get("gc.time").roundMeans()).containsExactly(0, 6);
    assertThat(metrics.get("misses").roundMeans()).containsExactly(6);
    assertThat(metrics.get("cycles").roundMeans()).containsExactly(6);
  }

  @Test
  void percentilesComeFromTheHistogramsOfAllRounds() {
    Suite suite =
        Raw.suite()
            .mode(Mode.SAMPLE_TIME)
            .rounds("a", 15, 17)
            .round(
                Map.of(),
                Map.of("a", new Histogram(new double[] {10, 20, 1000}, new long[] {500, 100, 1})))
            .round(
                Map.of(),
                Map.of("a", new Histogram(new double[] {20, 25, 30}, new long[] {300, 0, 99})))
            .analysed();
    Map<String, Double> percentiles = suite.functions().get(0).percentiles();
    assertThat(percentiles.keySet())
        .containsExactly("0", "50", "90", "95", "99", "99.9", "99.99", "100");
    // percentile(repeat([10, 20, 30, 1000], [500, 400, 99, 1]), those)
    assertThat(percentiles.values().stream().mapToDouble(value -> value).toArray())
        .containsExactly(new double[] {10, 15, 21, 30, 30, 30.97, 903.097, 1000}, within(1e-6));
  }
}
