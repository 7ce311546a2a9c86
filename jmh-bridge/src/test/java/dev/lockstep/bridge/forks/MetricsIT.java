package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.fixtures.Counted;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds secondary metrics against plain JMH, and against identities that no speed can change. */
class MetricsIT {
  /** Threads that keep in step make calls that the counters count and the score does not. */
  private static final String SCHEDULE = " -wi 0 -i 3 -r 10ms -si false";

  private static final String PROFILERS = " -prof gc -prof comp -prof cl -prof mempool";
  private static final Percentage ROUNDING = withinPercentage(1e-6);

  @TempDir static Path folder;
  private static List<Suite> suites;
  private static JsonNode ours;
  private static JsonNode plain;

  @BeforeAll
  static void runBoth() throws Exception {
    Sandbox sandbox = new Sandbox(folder);
    Build build = Build.of(Counted.class);
    List<String> jmh = new ArrayList<>(sandbox.jarCommand(List.of()).subList(0, 2));
    jmh.addAll(List.of("-cp", build.classPath(), "org.openjdk.jmh.Main"));
    jmh.addAll(List.of(("-f 1 -rf json -rff plain.json" + SCHEDULE + PROFILERS).split(" ")));
    try (Child child = sandbox.start(jmh)) {
      child.await().expectExit(0);
    }
    plain = new ObjectMapper().readTree(folder.resolve("plain.json").toFile());
    Outcome outcome = sandbox.run("run", build, "-f 2", SCHEDULE, PROFILERS).expectExit(0);
    suites = outcome.report().suites();
    ours = new ObjectMapper().readTree(outcome.file("jmh-result.json"));
  }

  @ParameterizedTest
  @EnumSource
  void namesUnitsAndTheWayOfJoiningAreJmhs(Mode mode) {
    JsonNode expected = metrics(plain, mode);
    assertThat(units(metrics(ours, mode))).isEqualTo(units(expected));
    assertThat(function(mode).secondary()).containsOnlyKeys(units(expected).keySet());
    Map<String, Reading> readings = suite(mode).measured().rounds().get(0).secondary().get("both");
    readings.forEach(
        (name, reading) -> {
          if (reading.samples().length > 0 && reading.histogram() == null) {
            assertThat(function(mode).secondary().get(name).unit())
                .isEqualTo(expected.get(name).get("scoreUnit").asText());
            for (JsonNode metric : List.of(expected.get(name), metrics(ours, mode).get(name))) {
              assertThat(metric.get("score").asDouble())
                  .as(name)
                  .isCloseTo(joined(metric, reading.aggregation()), ROUNDING);
            }
          }
        });
  }

  @Test
  void aRateOfAllOperationsIsTheScoreAndSoIsTheSumOfAGroupsMethods() {
    FunctionResult both = function(Mode.THROUGHPUT);
    for (int round = 0; round < 2; round++) {
      double score = 1e3 / both.raw().roundMeans()[round];
      assertThat(value(both, "calls", round)).isCloseTo(score, ROUNDING);
      assertThat(value(both, "left", round) + value(both, "right", round))
          .isCloseTo(score, ROUNDING);
    }
    assertThat(score(Mode.THROUGHPUT, "calls")).isCloseTo(score(Mode.THROUGHPUT), ROUNDING);
  }

  @Test
  void theTimeOfAllOperationsIsTheScoreAndSoIsTheMeanOfAGroupsMethods() {
    assertThat(score(Mode.AVERAGE_TIME, "calls")).isCloseTo(score(Mode.AVERAGE_TIME), ROUNDING);
    for (Mode mode : List.of(Mode.AVERAGE_TIME, Mode.SINGLE_SHOT_TIME)) {
      assertThat((score(mode, "left") + score(mode, "right")) / 2).isCloseTo(score(mode), ROUNDING);
    }
    FunctionResult shots = function(Mode.SINGLE_SHOT_TIME);
    assertThat((value(shots, "left", 0) + value(shots, "right", 0)) / 2)
        .isCloseTo(shots.raw().roundMeans()[0] / 1e3, ROUNDING);
  }

  @ParameterizedTest
  @EnumSource
  void eventsAddUpToTheOperations(Mode mode) {
    long operations =
        suite(mode).trials().stream().mapToLong(trial -> trial.operations().get("both")).sum();
    assertThat(score(mode, "events")).isEqualTo((double) operations);
    assertThat(function(mode).secondary().get("events").mean()).isEqualTo(operations / 2.0);
  }

  @Test
  void theSamplesOfAGroupsMethodsAreThoseOfTheGroup() {
    Mode mode = Mode.SAMPLE_TIME;
    assertThat(Math.min(score(mode, "left:p0.00"), score(mode, "right:p0.00")))
        .isEqualTo(score(mode, "p0.00"));
    assertThat(Math.max(score(mode, "left:p1.00"), score(mode, "right:p1.00")))
        .isEqualTo(score(mode, "p1.00"));
    assertThat(score(mode, "left:p0.50"))
        .isEqualTo(metrics(ours, mode).at("/left/scorePercentiles/50.0").asDouble());
    assertThat(Math.max(value(function(mode), "p1.00", 0), value(function(mode), "p1.00", 1)))
        .isCloseTo(1e3 * score(mode, "p1.00"), ROUNDING);
  }

  @Test
  void anOlderJmhGivesTheSameNames(@TempDir Path other) throws IOException {
    Suite suite =
        new Sandbox(other)
            .run(
                "run", Build.withJmh("1.26", Counted.class), "-f 1 -bm sample -prof comp", SCHEDULE)
            .expectExit(0)
            .suite();
    assertThat(suite.functions().get(0).secondary())
        .containsOnlyKeys(
            units(metrics(plain, Mode.SAMPLE_TIME)).keySet().stream()
                .filter(name -> !name.matches("(gc|class|mempool)\\..*"))
                .toList());
  }

  private static double joined(JsonNode metric, Reading.Aggregation aggregation) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    metric.get("rawData").forEach(fork -> fork.forEach(value -> all.accept(value.asDouble())));
    return switch (aggregation) {
      case MEAN -> all.getAverage();
      case SUM -> all.getSum();
      case MAX -> all.getMax();
      default -> throw new AssertionError(aggregation);
    };
  }

  private static Map<String, String> units(JsonNode metrics) {
    Map<String, String> units = new TreeMap<>();
    metrics
        .properties()
        .forEach(m -> units.put(m.getKey(), m.getValue().get("scoreUnit").asText()));
    return units;
  }

  private static JsonNode result(JsonNode results, Mode mode) {
    return results.get(results.findValuesAsText("mode").indexOf(mode.label()));
  }

  private static JsonNode metrics(JsonNode results, Mode mode) {
    return result(results, mode).get("secondaryMetrics");
  }

  private static double score(Mode mode) {
    return result(ours, mode).at("/primaryMetric/score").asDouble();
  }

  private static double score(Mode mode, String metric) {
    return metrics(ours, mode).get(metric).get("score").asDouble();
  }

  private static Suite suite(Mode mode) {
    return suites.stream().filter(suite -> suite.mode() == mode).findFirst().orElseThrow();
  }

  private static FunctionResult function(Mode mode) {
    return suite(mode).functions().get(0);
  }

  private static double value(FunctionResult function, String metric, int round) {
    return function.secondary().get(metric).roundMeans()[round];
  }
}
