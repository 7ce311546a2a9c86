package dev.lockstep.bridge.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.fork.ForkFailure;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobsTest {
  private static Suite measure(ScriptedRig rig, int jobs, String flags) throws Exception {
    return ScriptedRun.measure(rig, flags, OtherSettings.withJobs(OtherSettings.DEFAULTS, jobs));
  }

  /** A fork's speed follows from its layout, and so from the seed and the round alone. */
  private static ScriptedRig rig(int cpus) {
    ScriptedRig rig =
        new ScriptedRig(
            fork ->
                ScriptedRig.Step.of(
                    (fork.is("a") ? 100 : 106) + 2 * new Random(fork.layoutSeed).nextGaussian()));
    rig.cpus = cpus;
    return rig;
  }

  private static List<Integer> cpusOf(ScriptedRig rig) {
    return rig.forksOf("a").stream()
        .map(fork -> fork.cpu)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8, 64})
  void fixedRoundsAreThoseOfOneJobAndEachHasACpu(int cpus) throws Exception {
    String flags = "-f 65 -i 3 -r 10ms -wi 2 -w 10ms";
    ScriptedRig rig = rig(cpus);

    assertThat(measure(rig, 64, flags).trials()).isEqualTo(measure(rig(cpus), 1, flags).trials());
    assertThat(cpusOf(rig)).hasSize(cpus);
    assertThat(rig.forksOf("a")).hasSize(65);
    assertThat(rig.alive()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8, 64})
  void theRuleStopsWhereOneJobWouldHoweverLateTheFirstRoundOfAWaveEnds(int cpus) throws Exception {
    String flags = "-i 3 -r 10ms -wi 2 -w 10ms";
    ScriptedRig rig = rig(cpus);
    rig.beforeTurn = fork -> LockSupport.parkNanos(Objects.equals(fork.cpu, 0) ? 2_000_000 : 0);

    Suite suite = measure(rig, cpus, flags);

    assertThat(suite.config().ending().stoppingRule()).isEqualTo(Config.StoppingRule.SETTLED);
    assertThat(suite.trials()).isEqualTo(measure(rig(cpus), 1, flags).trials());
    assertThat(cpusOf(rig)).hasSizeGreaterThan(1);
  }

  @Test
  void severalThreadsAndRoundsThatFillTheMemoryRunAlone() throws Exception {
    ScriptedRig threads = rig(8);
    ScriptedRig large = rig(8);
    large.footprintBytes = 1 << 30;
    large.availableBytes = 5L << 30;

    measure(threads, 8, "-f 4 -i 3 -r 10ms -wi 2 -w 10ms -t 2");
    measure(large, 8, "-f 4 -i 3 -r 10ms -wi 2 -w 10ms");

    assertThat(cpusOf(threads)).isEmpty();
    assertThat(cpusOf(large)).isEmpty();
    assertThat(large.forksOf("a")).hasSize(4);
  }

  @Test
  void aRoundThatFailsBesideAnotherIsRunAgainAlone() throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork -> {
              if (Objects.equals(fork.cpu, 1)) {
                throw new ForkFailure("the port is taken", ForkFailure.Blame.ITSELF);
              }
              return ScriptedRig.Step.of(100);
            });
    rig.cpus = 2;

    Suite suite = measure(rig, 2, "-f 5 -i 3 -r 10ms -wi 2 -w 10ms");

    assertThat(suite.failures()).isEmpty();
    assertThat(suite.trials()).hasSize(15);
    assertThat(rig.forksOf("a")).hasSize(6);
  }
}
