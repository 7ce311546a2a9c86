package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.MetricResult;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.fixtures.Features;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sleep cannot end early, so these tests bound times from below, which checks their scale. */
@Tag("slow")
class FeaturesIT extends OnForks {
  private final Build build = Build.of(Features.class);

  @Test
  void everyModeGivesTimePerOperationEvenIfOneOutlastsATrial() throws IOException {
    List<Suite> suites =
        sandbox.run("run", build, "Modes", ONE_ROUND).expectExit(0).report().suites();
    assertThat(suites).extracting(Suite::mode).containsExactly(Mode.values());
    assertThat(suites)
        .allSatisfy(
            suite -> {
              assertThat(suite.trials()).hasSize(3);
              assertThat(suite.functions().get(0).raw().mean()).isBetween(24e6, 24e9);
            });
    Map<String, MetricResult> percentiles = suites.get(2).functions().get(0).secondary();
    assertThat(
            Stream.of("p0.00", "p0.50", "p0.99", "p1.00").map(name -> percentiles.get(name).mean()))
        .isSorted()
        .allMatch(nanos -> nanos > 24e6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.26", "1.37"})
  void batchesAndOperationsPerInvocationScaleTheTimeEvenIfATrialHoldsNoWholeBatch(String jmh)
      throws IOException {
    Suite suite =
        sandbox
            .run("run", Build.withJmh(jmh, Features.class), "Scaled", ONE_ROUND, IN_TURNS)
            .expectExit(0)
            .suite();
    assertThat(function(suite, "batch").raw().mean()).isBetween(1.9e9, 1.9e12);
    assertThat(function(suite, "manyOperations").raw().mean()).isBetween(1.9, 1.9e3);
    assertThat(suite.analysed().subtracted()).isFalse();
    assertThat(codes(suite.warnings())).contains("not-subtracted");
  }

  @Test
  void aGroupIsOneFunctionWithItsMethodsAsMetrics() throws IOException {
    Suite suite =
        sandbox
            .run("run", build, "Grouped -tg 1,3", ONE_ROUND, IN_TURNS, traced())
            .expectExit(0)
            .suite();
    assertThat(suite.identity().threads()).isEqualTo(4);
    assertThat(function(suite, "queue").secondary()).containsKeys("put", "take");
    assertThat(trace.details("group")).hasSize(4).containsOnly("[1, 3]");
  }

  @Test
  void anInheritedBenchmarkKeepsItsStatesCountersAndEnumValues() throws IOException {
    Outcome outcome =
        sandbox
            .run("run", build, "Heir.inherited --across colour", ONE_ROUND, IN_TURNS, traced())
            .expectExit(0);
    Suite suite = outcome.suite();
    assertThat(suite.functions()).extracting(FunctionResult::name).containsExactly("RED", "GREEN");
    assertThat(trace.details("shared")).containsExactlyInAnyOrder("RED", "GREEN");
    assertThat(function(suite, "RED").secondary().get("iterations").mean()).isEqualTo(2 * 3);
    assertThat(codes(outcome.report().warnings())).contains("forked-anyway");
  }

  @Test
  void compilerControlReachesTheForkAndEachThreadGetsItsState() throws IOException {
    sandbox.run("run", build, "Heir.hinted", ONE_ROUND, IN_TURNS, traced()).expectExit(0);
    assertThat(trace.details("hints"))
        .hasSize(2)
        .allSatisfy(hints -> assertThat(hints).containsPattern("dontinline,\\S*Parent.inherited"));
  }
}
