package dev.lockstep.bridge.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.agent.Annotations;
import dev.lockstep.bridge.harness.OtherSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardChoiceTest {
  /** Twenty classes of one to seven benchmarks. */
  private static final List<Annotations> BENCHMARKS =
      IntStream.range(0, 20)
          .boxed()
          .flatMap(
              type ->
                  IntStream.rangeClosed(0, type % 7)
                      .mapToObj(method -> Plans.benchmark("p.C" + type + ".m" + method)))
          .toList();

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8, 25})
  void sharesHoldEachSuiteOnceAndDifferByAtMostTheLongest(int count) {
    List<SuitePlan> all = Plans.run("", BENCHMARKS.toArray(Annotations[]::new)).suites();
    List<Plan> shards =
        IntStream.rangeClosed(1, count)
            .mapToObj(index -> shard("", index, count, 1, BENCHMARKS))
            .toList();
    assertThat(shards).flatMap(Plan::suites).containsExactlyInAnyOrderElementsOf(all);
    List<Long> loads =
        shards.stream()
            .map(plan -> plan.suites().stream().mapToLong(SuitePlan::expectedNanos).sum())
            .toList();
    assertThat(Collections.max(loads) - Collections.min(loads))
        .isLessThanOrEqualTo(all.stream().mapToLong(SuitePlan::expectedNanos).max().orElseThrow());
  }

  @Test
  void aShareDependsNeitherOnTheSeedNorOnTheOrderOfTheList() {
    List<Annotations> reversed = new ArrayList<>(BENCHMARKS);
    Collections.reverse(reversed);
    assertThat(shard("", 2, 3, 99, reversed).suites())
        .extracting(SuitePlan::name)
        .containsExactlyInAnyOrderElementsOf(
            shard("", 2, 3, 1, BENCHMARKS).suites().stream().map(SuitePlan::name).toList());
  }

  @Test
  void shardsOfOneRunHaveOneSelectionAndOtherBenchmarksGiveAnother() {
    assertThat(shard("", 1, 3, 1, BENCHMARKS).selection())
        .isEqualTo(shard("", 2, 3, 99, BENCHMARKS).selection())
        .isNotEqualTo(shard("", 1, 3, 1, BENCHMARKS.subList(1, BENCHMARKS.size())).selection());
  }

  private static Plan shard(
      String flags, int index, int count, long seed, List<Annotations> benchmarks) {
    return Plans.run(
        flags,
        OtherSettings.seeded(
            OtherSettings.of(null, null, null, new ShardChoice(index, count)), seed),
        benchmarks.toArray(Annotations[]::new));
  }

  @Test
  void shardsFormAndNameTheirSuitesWithoutCountingCpus() {
    int cpus = Runtime.getRuntime().availableProcessors();
    List<Annotations> benchmarks =
        List.of(Plans.benchmark("p.T.all"), Plans.benchmark("p.T.asMany"));
    benchmarks.get(0).threads = -1;
    benchmarks.get(1).threads = cpus;
    Plan sharded = shard("", 1, 1, 1, benchmarks);

    assertThat(Plans.outline(sharded)).hasSize(2).startsWith("p.T [avgt, max threads] [all]");
    assertThat(sharded.suites()).allMatch(suite -> suite.threads() == cpus);
    assertThat(Plans.run("", benchmarks.toArray(Annotations[]::new)).suites()).hasSize(1);
  }
}
