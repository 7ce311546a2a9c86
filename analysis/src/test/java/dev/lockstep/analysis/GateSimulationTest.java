package dev.lockstep.analysis;

import static dev.lockstep.analysis.Simulations.RUNS;
import static dev.lockstep.analysis.Simulations.percent;
import static dev.lockstep.analysis.Simulations.repeat;
import static dev.lockstep.analysis.Simulations.round;
import static dev.lockstep.analysis.model.AnalysisOptions.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the extra rounds of a gate against seeded simulations. */
class GateSimulationTest {
  private final Random random = new Random(20);

  /** Every benchmark is slower by exactly the margin, which is the hardest case to get right. */
  @ParameterizedTest
  @CsvSource({"2, 3, 1", "10, 3, 1", "10, 8, 2", "200, 3, 5"})
  void extraRoundsKeepTheGatesFalseAlarmsWithinAlpha(int benchmarks, int budgetRounds, int fewer) {
    GatedRun run = new GatedRun(DEFAULTS.withFailOnSlower(0.05), benchmarks, budgetRounds);
    List<Integer> regressions =
        repeat(
            RUNS / fewer,
            () ->
                run.analyse(
                        repeat(benchmarks, () -> run.measure(unused -> round(random, 1.05, 0.04))))
                    .summary()
                    .regressions());
    String what = benchmarks + " at the margin, budget of " + budgetRounds + " rounds, fail";
    assertThat(percent(what, regressions, count -> count > 0)).isLessThanOrEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"1.5, 95", "1.2, 90"})
  void extraRoundsFindOneSlowdownAmongTwoHundred(double ratio, double leastPercent) {
    GatedRun run = new GatedRun(DEFAULTS.withFailOnSlower(0.05), 200, 3);
    List<Comparison> threeRounds =
        repeat(
            RUNS,
            () -> {
              List<double[]> rounds = repeat(3, () -> round(random, ratio, 0.04));
              return run.judge(GatedRun.sides(rounds).build());
            });
    List<Comparison> extended =
        repeat(RUNS, () -> run.judge(run.measure(unused -> round(random, ratio, 0.04))));
    Predicate<Comparison> fails = c -> c.gate().outcome() == GateResult.Outcome.FAILED;
    assertThat(percent("ratio " + ratio + " fails in three rounds", threeRounds, fails))
        .isLessThan(10);
    assertThat(percent("ratio " + ratio + " fails with extra rounds", extended, fails))
        .isGreaterThan(leastPercent);
    assertThat(
            percent(
                "ratio " + ratio + " covered", extended, c -> !c.ratioInterval().excludes(ratio)))
        .isGreaterThanOrEqualTo(95);
  }
}
