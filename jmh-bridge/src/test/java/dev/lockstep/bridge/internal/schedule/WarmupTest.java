package dev.lockstep.bridge.internal.schedule;

import static dev.lockstep.bridge.internal.schedule.ScriptedRig.MILLISECOND;
import static dev.lockstep.bridge.internal.schedule.ScriptedRun.measure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.Step;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarmupTest {
  private static final long SECOND = 1000 * MILLISECOND;

  /** Returns the warm-up of a's forks, in ms. */
  private static List<Long> warmups(ScriptedRig rig) {
    return rig.forksOf("a").stream().map(fork -> fork.warmedNanos / MILLISECOND).toList();
  }

  private static void assertWarmedFor(ScriptedRig rig, long least, long most) {
    assertThat(warmups(rig))
        .isNotEmpty()
        .allSatisfy(millis -> assertThat(millis).isBetween(least, most));
  }

  @Test
  void aSteadyForkIsWarmedBriefly() throws Exception {
    ScriptedRig rig = new ScriptedRig(fork -> Step.of(100));
    measure(rig, "-f 2");

    assertWarmedFor(rig, 100, 400);
  }

  @Test
  void warmUpLastsWhileTheCompilerWorks() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork ->
                new Step(100, fork.warmedNanos < 4 * SECOND ? 15 * MILLISECOND : 0, 0, 0, 0, 0));
    measure(rig, "-f 2");

    assertWarmedFor(rig, 4000, 6000);
  }

  @Test
  void warmUpLastsWhileNewPagesAreTouchedThoughTimesAreFlat() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork ->
                new Step(100, 0, fork.warmedNanos < 3500 * MILLISECOND ? 8_000_000 : 0, 0, 0, 0));
    measure(rig, "-f 2");

    assertWarmedFor(rig, 3500, 7000);
  }

  @Test
  void aHeapThatGrowsInStepsIsWaitedForBeyondTheBudget() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork -> {
              boolean plateau =
                  fork.warmedNanos / (500 * MILLISECOND) == 4 || fork.warmedNanos >= 6 * SECOND;
              return new Step(plateau ? 100 : 3000, 0, plateau ? 0 : 8_000_000, 0, 0, 0);
            });
    Suite suite = measure(rig, "", Duration.ofSeconds(5), 1);

    assertThat(suite.trials()).isNotEmpty().allMatch(trial -> trial.measurements().get("a") == 100);
    assertThat(suite.warnings()).isEmpty();
  }

  @Test
  void memoryThatGrowsInTheTrialsIsReported() throws Exception {
    Suite suite =
        measure(
            new ScriptedRig(fork -> new Step(100, 0, 4_000_000, 0, 0, 0)),
            "-f 2 -i 5 -r 10ms -wi 1 -w 10ms");

    assertThat(suite.warnings()).extracting(Warning::code).containsExactly("memory-growing");
  }

  @Test
  void theCheckLastsAsLongAsAnAnnotatedWarmUpAndFindsALateStep() throws Exception {
    ScriptedRig rig = new ScriptedRig(fork -> Step.of(fork.ranNanos < 7 * SECOND ? 500 : 100));
    Suite suite =
        measure(
            rig,
            "-f 2",
            null,
            1,
            b -> {
              b.warmups = 8;
              b.warmupNanos = SECOND;
            });

    assertThat(suite.trials()).allMatch(trial -> trial.measurements().get("a") == 100);
  }

  @Test
  void theAnnotationIsACeiling() throws Exception {
    ScriptedRig rig = new ScriptedRig(fork -> new Step(100, 15 * MILLISECOND, 0, 0, 0, 0));
    Suite suite =
        measure(
            rig,
            "-f 2",
            null,
            1,
            b -> {
              b.warmups = 3;
              b.warmupNanos = 200 * MILLISECOND;
            });

    assertThat(rig.forksOf("a")).allMatch(fork -> fork.warmedNanos == 600 * MILLISECOND);
    assertThat(suite.warnings()).isEmpty();
  }

  @Test
  void aWarmUpThatTheBudgetCutsShortIsReported() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(fork -> new Step(100, fork.is("a") ? 15 * MILLISECOND : 0, 0, 0, 0, 0));
    Suite suite = measure(rig, "");

    assertThat(suite.warnings())
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.code()).isEqualTo("warmup-cut-short");
              assertThat(warning.message()).startsWith("The warm-up of a reached");
            });
  }

  @Test
  void aFixtureForEachIterationKeepsTheAnnotatedTimes() throws Exception {
    Suite suite =
        measure(
            new ScriptedRig(fork -> Step.of(100)),
            "-f 2",
            null,
            1,
            b -> {
              b.hasIterationFixture = true;
              b.warmupNanos = 70 * MILLISECOND;
              b.trialNanos = 90 * MILLISECOND;
            });

    assertThat(suite.config().warmupTimeNanos()).isEqualTo(70 * MILLISECOND);
    assertThat(suite.config().trialTimeNanos()).isEqualTo(90 * MILLISECOND);
  }
}
