package dev.lockstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.internal.verdict.Triage;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.analysis.model.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Screens and tests whole suites on recorded noise. {@code -Dscreen.runs=N} runs each case more
 * often.
 */
class ScreenSimulationTest {
  private static final AnalysisOptions GATE = AnalysisOptions.DEFAULTS.withFailOnSlower(0.05);

  /** What the default budget buys. */
  private static final int BUDGET_ROUNDS = 15;

  private final Random random = new Random(1);
  private final RecordedNoise noise = new RecordedNoise();
  private int rounds;

  ScreenSimulationTest() throws IOException {}

  /**
   * One benchmark is 15% slower. Five are exactly at the margin, where a false alarm is likeliest.
   */
  @ParameterizedTest
  @CsvSource({
    "200, 1, false, 100",
    "200, 4, true, 100",
    "2000, 1, true, 20",
    "2000, 10, false, 20"
  })
  void theGateFindsARegressionAndKeepsAlpha(int count, int shards, boolean resumed, int usualRuns) {
    int runs = Integer.getInteger("screen.runs", usualRuns);
    int found = 0;
    int alarms = 0;
    for (int run = 0; run < runs; run++) {
      double[] ratios = new double[count];
      Arrays.fill(ratios, 1);
      random.ints(5, 0, count).forEach(i -> ratios[i] = 1.05);
      int slower = random.nextInt(count);
      ratios[slower] = 1.15;
      Set<String> failed =
          named(
              compare(GATE, ratios, shards, resumed),
              c -> c.gate().outcome() == GateResult.Outcome.FAILED);
      found += failed.remove("S" + slower) ? 1 : 0;
      alarms += failed.isEmpty() ? 0 : 1;
    }
    System.out.printf(
        Locale.ROOT,
        "%d benchmarks, %d shards,  resumed %s: found %d and false alarms %d of %d, %.2f rounds each%n",
        count,
        shards,
        resumed,
        found,
        alarms,
        runs,
        (double) rounds / runs / count);
    assertThat(found).isGreaterThanOrEqualTo(runs * 9 / 10);
    assertThat(alarms).isLessThanOrEqualTo(runs / 20);
    assertThat(rounds).isLessThan(3 * runs * count);
  }

  @Test
  void withoutAGateBothDirectionsAreFoundAndAlphaIsKept() {
    int runs = Integer.getInteger("screen.runs", 100);
    int found = 0;
    int alarms = 0;
    for (int run = 0; run < runs; run++) {
      double[] ratios = new double[200];
      Arrays.fill(ratios, 1);
      ratios[0] = 1.15;
      ratios[1] = 1 / 1.15;
      Set<String> differing =
          named(
              compare(AnalysisOptions.DEFAULTS, ratios, 1, false),
              c -> c.verdict() == Verdict.SLOWER || c.verdict() == Verdict.FASTER);
      found += (differing.remove("S0") ? 1 : 0) + (differing.remove("S1") ? 1 : 0);
      alarms += differing.isEmpty() ? 0 : 1;
    }
    System.out.printf(
        Locale.ROOT,
        "no gate: found %d of %d, false alarms %d of %d%n",
        found,
        2 * runs,
        alarms,
        runs);
    assertThat(found).isGreaterThanOrEqualTo(2 * runs * 9 / 10);
    assertThat(alarms).isLessThanOrEqualTo(runs / 20);
  }

  @Test
  void aSlowdownOfTheSizeThatCouldBeMissedMakesASuspectNineTimesInTen() {
    Triage triage = new Triage(GATE);
    Suite empty = Raw.suite().build();
    List<Suite> suites =
        Stream.generate(
                () ->
                    empty.with(
                        empty.measured().withScreening(screen(triage, noise.benchmark(random, 1)))))
            .limit(200)
            .toList();
    Summary summary = analyse(GATE, suites).summary();
    assertThat(summary.screened()).isEqualTo(200);
    assertThat(summary.gated() + summary.equivalent()).isZero();
    assertThat(summary.couldMiss()).isBetween(0.05, 0.2);
    assertThat(
            Stream.generate(() -> screen(triage, noise.benchmark(random, 1 + summary.couldMiss())))
                .limit(1000)
                .filter(screening -> screening.suspicion() != null)
                .count())
        .isGreaterThan(900);
  }

  /**
   * Returns the report of the tested suites. A resumed run has tested what half of its screen
   * found.
   */
  private Report compare(AnalysisOptions options, double[] ratios, int shards, boolean resumed) {
    Triage triage = new Triage(options);
    List<Suite> merged = new ArrayList<>();
    for (int shard = 0; shard < shards; shard++) {
      Map<String, Supplier<double[]>> benchmarks = new HashMap<>();
      Map<String, Screening> read = new LinkedHashMap<>();
      Map<String, List<double[]>> tests = new HashMap<>();
      Map<String, Suite> tested = new HashMap<>();
      int next = shard;
      for (int end : resumed ? List.of(ratios.length / 2, ratios.length) : List.of(ratios.length)) {
        for (; next < end; next += shards) {
          benchmarks.put("S" + next, noise.benchmark(random, ratios[next]));
          read.put("S" + next, screen(triage, benchmarks.get("S" + next)));
        }
        List<String> chosen =
            read.keySet().stream().filter(name -> read.get(name).suspicion() != null).toList();
        // A shard cannot know what the others choose, so it stops as if all were tested.
        int family = shards > 1 ? ratios.length : chosen.size();
        for (String name : chosen) {
          Suite suite =
              test(
                  name,
                  new Stopping(Report.Kind.COMPARE, options, family, false),
                  benchmarks.get(name),
                  tests.computeIfAbsent(name, unused -> new ArrayList<>()));
          tested.put(name, suite.with(suite.measured().withScreening(read.get(name))));
        }
      }
      merged.addAll(tested.values());
    }
    return analyse(options, merged);
  }

  private Screening screen(Triage triage, Supplier<double[]> benchmark) {
    Screening screening = null;
    while (screening == null || triage.wantsAnother(screening)) {
      double[] round = benchmark.get();
      screening = triage.add(screening, round[0], round[1], Double.NaN, null, false);
      rounds++;
    }
    return screening;
  }

  /** Adds rounds to those that there are, unless those are enough. */
  private Suite test(
      String name, Stopping stopping, Supplier<double[]> benchmark, List<double[]> taken) {
    while (true) {
      if (taken.size() >= Stopping.FIRST_LOOK) {
        Raw raw =
            Raw.sides(
                name,
                taken.stream().mapToDouble(round -> round[0]).toArray(),
                taken.stream().mapToDouble(round -> round[1]).toArray());
        Optional<Config.StoppingRule> end =
            stopping.after(raw.build(), taken.size() >= BUDGET_ROUNDS);
        if (end.isPresent()) {
          return raw.ended(end.get()).build();
        }
      }
      taken.add(benchmark.get());
      rounds++;
    }
  }

  private static Report analyse(AnalysisOptions options, List<Suite> suites) {
    return Analysis.analyse(Raw.report(Report.Kind.COMPARE, suites), options);
  }

  private static Set<String> named(Report report, Predicate<Comparison> test) {
    return report.suites().stream()
        .filter(suite -> suite.comparisons().stream().anyMatch(test))
        .map(Suite::name)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
