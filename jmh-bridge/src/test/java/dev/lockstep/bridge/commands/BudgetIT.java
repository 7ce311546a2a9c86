package dev.lockstep.bridge.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BudgetIT {
  @TempDir Path folder;

  /** No machine starts nine JVMs in this budget. */
  @Test
  void aSpentBudgetEndsASuiteAfterThreeWholeRounds() throws IOException {
    Outcome outcome =
        new Sandbox(folder)
            .run("run", Build.of(Pair.class, Sized.class), "Pair --budget 10ms", Pair.BRIEFLY)
            .expectExit(0);

    Suite suite = outcome.suite();
    assertThat(outcome.report().complete()).isTrue();
    assertThat(suite.config().ending().budgetSeconds()).isEqualTo(0.01);
    assertThat(suite.config().ending().stoppingRule()).isEqualTo(Config.StoppingRule.BUDGET);
    assertThat(suite.config().rounds()).isEqualTo(3);
    assertThat(suite.trials()).extracting(Trial::round).containsExactly(0, 0, 1, 1, 2, 2);
    assertThat(suite.trials())
        .allSatisfy(trial -> assertThat(trial.measurements()).containsKeys("clock", "allocate"));
  }
}
