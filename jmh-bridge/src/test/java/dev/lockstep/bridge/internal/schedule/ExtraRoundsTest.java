package dev.lockstep.bridge.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.Step;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One of 200 gated benchmarks is about 50% slower, and the budget leaves three rounds. */
class ExtraRoundsTest {
  private static final AnalysisOptions GATE =
      AnalysisOptions.DEFAULTS.withReference("a").withFailOnSlower(0.05);
  private static final Duration TINY = Duration.ofMillis(1);

  private final List<String> remarks = new ArrayList<>();

  private Config measure(String flags, Duration budget, AnalysisOptions analysis) throws Exception {
    Plan one = ScriptedRun.plan("-i 4 -r 10ms -wi 0" + flags, budget, 1, analysis);
    Plan shard =
        new Plan(
            one.request(),
            one.suites(),
            List.of(),
            List.of(),
            200,
            200,
            "",
            List.of(),
            List.of(),
            List.of(),
            null);
    ScriptedRig rig =
        new ScriptedRig(fork -> Step.of(fork.is("a") ? 100 : 147 + 5 * (fork.number % 3)));
    return ScriptedRun.measure(rig, shard, remarks).config();
  }

  @Test
  void aSlowdownInPlainViewGetsRoundsUntilItFailsAndTheRunSaysWhy() throws Exception {
    Config config = measure("", TINY, GATE);

    assertThat(config.ending().stoppingRule()).isEqualTo(Config.StoppingRule.SETTLED);
    assertThat(config.rounds()).isBetween(4, 6);
    assertThat(remarks.get(0)).contains("above the gate's margin", "at most 20 more rounds");
  }

  @Test
  void withoutAGateTheBudgetEndsIt() throws Exception {
    assertThat(measure("", TINY, AnalysisOptions.DEFAULTS).rounds()).isEqualTo(3);
    assertThat(remarks).isEmpty();
  }

  @Test
  void roundsThatTheUserFixedAreNotAddedTo() throws Exception {
    assertThat(measure(" -f 3", null, GATE).rounds()).isEqualTo(3);
    assertThat(remarks).isEmpty();
  }
}
