package dev.lockstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Suite;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An unchanged build stays green, on recorded rounds of identical code. */
class UnchangedBuildTest {
  private static final int BENCHMARKS = 20;
  private static final int RUNS = Integer.getInteger("simulation.runs", 1000) / 5;

  /** The budget has room for so many rounds. Three are the fewest that a suite gets. */
  @ParameterizedTest
  @ValueSource(ints = {3, 5, 10, 20})
  void twentyBenchmarksGiveAnotherStatusThanZeroWithinAlpha(int budgetRounds) throws IOException {
    RecordedNoise noise = new RecordedNoise();
    Random random = new Random(34);
    GatedRun run =
        new GatedRun(AnalysisOptions.DEFAULTS.withFailOnSlower(0.05), BENCHMARKS, budgetRounds);
    int red = 0;
    int rounds = 0;
    for (int i = 0; i < RUNS; i++) {
      List<Suite> suites =
          Stream.generate(() -> noise.benchmark(random, 1))
              .limit(BENCHMARKS)
              .map(benchmark -> run.measure(round -> benchmark.get()))
              .toList();
      red += run.analyse(suites).outcome().status() == Outcome.PASSED ? 0 : 1;
      rounds += suites.stream().mapToInt(suite -> suite.config().rounds()).sum();
    }

    System.out.printf(
        "a budget of %d rounds: %d of %d runs are not green, with %.2f rounds a benchmark%n",
        budgetRounds, red, RUNS, (double) rounds / RUNS / BENCHMARKS);
    assertThat(red).isLessThanOrEqualTo(RUNS / 20);
  }
}
