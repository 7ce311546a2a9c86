package dev.lockstep.analysis;

import static dev.lockstep.analysis.Simulations.RUNS;
import static dev.lockstep.analysis.Simulations.percent;
import static dev.lockstep.analysis.Simulations.repeat;
import static dev.lockstep.analysis.Simulations.round;
import static dev.lockstep.analysis.model.AnalysisOptions.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.analysis.model.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the statistical promises against seeded simulations, and prints the rates for the docs. */
class SimulationTest {

  private static final int BUDGET_ROUNDS = 20;

  /** Without a threshold, no false alarm can hide behind a verdict of equivalent. */
  private static final AnalysisOptions STRICT = DEFAULTS.withThreshold(0);

  private final Random random = new Random(20);

  /** The machine adds 10% of noise to a round, each fork 2% of its own and each trial 3%. */
  private Raw simulate(int rounds, int trials, Map<String, Double> means) {
    double[] machine =
        DoubleStream.generate(() -> 1 + 0.1 * random.nextGaussian()).limit(rounds).toArray();
    Raw raw = Raw.suite();
    new TreeMap<>(means)
        .forEach(
            (name, mean) ->
                raw.trials(
                    name,
                    Arrays.stream(machine)
                        .mapToObj(
                            speed -> {
                              double fork = mean * speed * (1 + 0.02 * random.nextGaussian());
                              return DoubleStream.generate(
                                      () -> fork * (1 + 0.03 * random.nextGaussian()))
                                  .limit(trials)
                                  .toArray();
                            })
                        .toArray(double[][]::new)));
    return raw;
  }

  @Test
  void intervalsCoverTheTruth95TimesIn100() {
    List<Suite> runs =
        repeat(
            5 * RUNS,
            () -> simulate(5, 4, Map.of("old", 102.0, "new", 112.0, "@@null", 2.0)).analysed());
    assertThat(
            percent(
                "mean covered",
                runs,
                s -> !s.function("old").orElseThrow().confidenceInterval().excludes(100)))
        .isBetween(94.0, 96.0);
    assertThat(
            percent(
                "difference covered",
                runs,
                s -> !s.comparisons().get(0).difference().confidenceInterval().excludes(10)))
        .isBetween(94.0, 96.0);
    assertThat(
            percent(
                "ratio covered", runs, s -> !s.comparisons().get(0).ratioInterval().excludes(1.1)))
        .isBetween(94.0, 96.0);
  }

  @Test
  void welchsRatioIntervalCoversTheTruth() {
    Function<Double, double[]> forks =
        mean ->
            DoubleStream.generate(() -> mean * (1 + 0.05 * random.nextGaussian()))
                .limit(5)
                .toArray();
    List<Comparison> runs =
        repeat(
            3 * RUNS,
            () ->
                Raw.suite()
                    .forks("old", forks.apply(100.0))
                    .forks("new", forks.apply(130.0))
                    .compared());
    assertThat(percent("Welch ratio covered", runs, c -> !c.ratioInterval().excludes(1.3)))
        .isBetween(94.0, 97.0);
  }

  @Test
  void identicalFunctionsDifferInAtMostFivePercentOfSuites() {
    List<Suite> runs =
        repeat(
            3 * RUNS,
            () ->
                simulate(5, 4, Map.of("a", 100.0, "b", 100.0, "c", 100.0, "d", 100.0))
                    .analysed(STRICT));
    assertThat(
            percent(
                "four identical functions differ",
                runs,
                s -> s.comparisons().stream().anyMatch(pair -> pair.significance().significant())))
        .isBetween(2.0, 6.0);
  }

  @Test
  void twoHundredUnchangedBenchmarksRarelyFailAGateAtZero() {
    List<Summary> runs =
        repeat(
            RUNS / 5,
            () -> {
              List<Suite> suites =
                  repeat(200, () -> simulate(5, 1, Map.of("old", 100.0, "new", 100.0)).build());
              return Analysis.analyse(
                      Raw.report(Report.Kind.COMPARE, suites), DEFAULTS.withFailOnSlower(0.0))
                  .summary();
            });
    assertThat(runs).allMatch(summary -> summary.gated() == 200);
    assertThat(percent("200 unchanged fail a 0% gate", runs, summary -> summary.regressions() > 0))
        .isLessThanOrEqualTo(5);
  }

  /** Adds rounds of {old, new} until the rule or the budget ends the suite. */
  private static Comparison runToTheEnd(Supplier<double[]> round, AnalysisOptions options) {
    GatedRun run = new GatedRun(options, 1, BUDGET_ROUNDS);
    Suite suite = run.measure(unused -> round.get());
    Comparison result = run.judge(suite);
    if (suite.config().ending().stoppingRule() == Config.StoppingRule.SETTLED) {
      assertThat(result.verdict()).isNotEqualTo(Verdict.INCONCLUSIVE);
    }
    return result;
  }

  private static void assertStoppingKeepsItsPromises(
      String source, Function<Double, Supplier<double[]>> roundsAtRatio) {
    // The rule spends nearly all of alpha, so it takes many runs to see that it spends no more.
    List<Comparison> same = repeat(10 * RUNS, () -> runToTheEnd(roundsAtRatio.apply(1.0), STRICT));
    assertThat(
            percent(
                source + ", identical code differs",
                same,
                pair -> pair.significance().significant()))
        .isLessThanOrEqualTo(5);
    List<Comparison> slower = repeat(RUNS, () -> runToTheEnd(roundsAtRatio.apply(1.03), DEFAULTS));
    assertThat(
            percent(
                source + ", ratio 1.03 covered", slower, c -> !c.ratioInterval().excludes(1.03)))
        .isGreaterThanOrEqualTo(95);
    assertThat(percent(source + ", ratio 1.03 found", slower, c -> c.verdict() == Verdict.SLOWER))
        .isGreaterThan(70);
  }

  @Test
  void stoppingEarlyKeepsAlphaAndCoverage() {
    assertStoppingKeepsItsPromises("simulated", ratio -> () -> round(random, ratio, 0.02));
  }

  /** At worst, three slow forks meet three fast ones in 1 of 32 runs, and settle the first look. */
  @Test
  void stoppingEarlyStaysNearAlphaWhereForksHaveTwoSpeeds() {
    Supplier<double[]> round =
        () ->
            Arrays.stream(round(random, 1, 0.005))
                .map(time -> random.nextBoolean() ? 1.25 * time : time)
                .toArray();
    List<Comparison> same = repeat(2 * RUNS, () -> runToTheEnd(round, DEFAULTS));
    assertThat(
            percent(
                "two speeds, identical code differs",
                same,
                pair -> pair.verdict() == Verdict.SLOWER || pair.verdict() == Verdict.FASTER))
        .isLessThanOrEqualTo(6.5);
  }

  @Test
  void stoppingEarlyKeepsAlphaAndCoverageOnRecordedNoise() throws IOException {
    RecordedNoise noise = new RecordedNoise();
    assertStoppingKeepsItsPromises("recorded", ratio -> noise.benchmark(random, ratio));
  }

  /** Takes rounds of the functions that are still needed, with a budget that counts their forks. */
  private Suite runWithSittingOut(Map<String, Double> means, AnalysisOptions options) {
    Stopping stopping = new Stopping(Report.Kind.RUN, options, 0, false);
    Map<String, List<double[]>> rounds = new TreeMap<>();
    means.keySet().forEach(name -> rounds.put(name, new ArrayList<>()));
    for (int forks = 0; ; ) {
      double machine = 1 + 0.1 * random.nextGaussian();
      Raw raw = Raw.suite();
      for (String name : rounds.keySet()) {
        double time = means.get(name) * machine * (1 + 0.02 * random.nextGaussian());
        rounds.get(name).add(stopping.rests(name) ? new double[0] : new double[] {time});
        forks += stopping.rests(name) ? 0 : 1;
        raw.trials(name, rounds.get(name).toArray(double[][]::new));
      }
      Optional<Config.StoppingRule> end = stopping.after(raw.build(), forks >= 12 * means.size());
      if (end.isPresent()) {
        return raw.ended(end.get()).analysed(options);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"100, 100, 100", "100, 110, 110", "100, 100, 104", "103, 103, 106"})
  void functionsThatSitOutKeepAlphaOverAllPairs(double b, double c, double d) {
    Map<String, Double> means = Map.of("a", 100.0, "b", b, "c", c, "d", d);
    List<Suite> runs = repeat(RUNS, () -> runWithSittingOut(means, STRICT));
    Predicate<Comparison> wrong =
        one ->
            one.significance().significant()
                && Math.signum(one.difference().mean())
                    != Math.signum(means.get(one.a()) - means.get(one.b()));

    assertThat(
            percent(
                "100, %s, %s, %s: a wrong verdict".formatted(b, c, d),
                runs,
                suite -> suite.comparisons().stream().anyMatch(wrong)))
        .isLessThanOrEqualTo(5);
  }
}
