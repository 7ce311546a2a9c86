package dev.lockstep.bridge.internal.schedule;

import static dev.lockstep.bridge.internal.schedule.ScriptedRig.MILLISECOND;
import static dev.lockstep.bridge.internal.schedule.ScriptedRun.measure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.round.ForkFailure;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.Step;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

/** Forks warm up side by side where there are CPUs for that, and their trials never overlap. */
class SideBySideTest {
  private static final String FLAGS = "-f 3 -i 10 -r 10ms";

  private static ScriptedRig rig(int cpus, ScriptedRig.Script script) {
    ScriptedRig rig = new ScriptedRig(script);
    rig.cpus = cpus;
    return rig;
  }

  /** The compiler works for the first two seconds of a fork. */
  private static ScriptedRig slowToWarm(int cpus) {
    return rig(
        cpus,
        fork ->
            new Step(
                100, fork.warmedNanos < 2000 * MILLISECOND ? 15 * MILLISECOND : 0, 0, 0, 0, 0));
  }

  @Test
  void bothFunctionsAreInTheirWarmUpAtOnceAndNoTrialBeginsBeforeAllAreWarm() throws Exception {
    ScriptedRig rig = slowToWarm(2);
    CyclicBarrier both = new CyclicBarrier(2);
    rig.beforeTurn =
        fork -> {
          try {
            if (fork.warmups == 0 && !fork.is("@@null")) {
              both.await(1, TimeUnit.MINUTES);
            }
          } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
            throw new AssertionError("the other function did not warm up beside this one", e);
          }
        };

    Suite suite = measure(rig, FLAGS);

    assertThat(suite.trials()).hasSize(30).allMatch(trial -> trial.measurements().size() == 3);
    assertThat(rig.events.subList(rig.events.lastIndexOf("pin"), rig.events.size()))
        .doesNotContain("warmup", "launch");
    assertThat(rig.alive()).isZero();
  }

  @Test
  void aSecondCpuSavesTheWarmUpOfOneFunctionAndShortensNeither() throws Exception {
    ScriptedRig one = slowToWarm(1);
    ScriptedRig two = slowToWarm(2);

    double saved =
        measure(one, FLAGS).config().ending().elapsedSeconds()
            - measure(two, FLAGS).config().ending().elapsedSeconds();

    assertThat(saved).isGreaterThan(3 * 2);
    for (String name : List.of("a", "b")) {
      assertThat(two.forksOf(name))
          .hasSize(3)
          .allMatch(fork -> fork.warmedNanos > 2000 * MILLISECOND);
    }
  }

  @Test
  void aWarmUpOfFixedLengthLeavesACpuToItsCompiler() throws Exception {
    String fixed = FLAGS + " -wi 2 -w 1s";
    double one = measure(slowToWarm(1), fixed).config().ending().elapsedSeconds();

    assertThat(measure(slowToWarm(2), fixed).config().ending().elapsedSeconds())
        .isCloseTo(one, within(5.0));
    assertThat(measure(slowToWarm(4), fixed).config().ending().elapsedSeconds())
        .isLessThan(one - 5);
  }

  @Test
  void aFailureInOneWarmUpLeavesTheOtherItsRounds() throws Exception {
    ScriptedRig rig =
        rig(
            2,
            fork -> {
              if (fork.is("b") && fork.number == 2 && fork.warmups == 3) {
                throw new ForkFailure("boom", ForkFailure.Blame.ITSELF);
              }
              return Step.of(100);
            });

    Suite suite = measure(rig, FLAGS);

    assertThat(suite.failures()).containsExactly(new Failure("b", "boom", false));
    assertThat(suite.trials()).hasSize(30).allMatch(trial -> trial.measurements().containsKey("a"));
    assertThat(rig.alive()).isZero();
  }
}
