package dev.lockstep.bridge.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.round.ForkFailure;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobsTest {
  /** Measures as many suites as there are values of a parameter. */
  private static List<Suite> measure(ScriptedRig rig, int jobs, int suites, String flags)
      throws Exception {
    Plan plan =
        ScriptedRun.plan(
            flags,
            OtherSettings.withJobs(OtherSettings.DEFAULTS, jobs),
            AnalysisOptions.DEFAULTS,
            benchmark ->
                benchmark.params.put(
                    "n", IntStream.range(0, suites).mapToObj(String::valueOf).toList()),
            List.of("a", "b"));
    return ScriptedRun.run(rig, plan, progress -> {}).report(true).suites();
  }

  /** Lets no worker go on until each has a suite. */
  private static void meet(ScriptedRig rig, int workers) {
    CountDownLatch all = new CountDownLatch(workers);
    Set<Integer> seen = ConcurrentHashMap.newKeySet();
    rig.beforeTurn =
        fork -> {
          if (fork.cpu != null && seen.add(fork.cpu)) {
            all.countDown();
            assertThatCode(() -> assertThat(all.await(10, TimeUnit.SECONDS)).isTrue())
                .doesNotThrowAnyException();
          }
        };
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
  @CsvSource({"2, -f 5", "8, -f 5", "2, -t 1", "8, -t 1"})
  void eachWorkerHasACpuAndTheRoundsAreThoseOfOneJob(int cpus, String rounds) throws Exception {
    String flags = rounds + " -i 3 -r 10ms -wi 2 -w 10ms";
    ScriptedRig rig = rig(cpus);
    meet(rig, cpus);

    assertThat(measure(rig, 64, 9, flags))
        .extracting(Suite::trials)
        .isEqualTo(measure(rig(cpus), 1, 9, flags).stream().map(Suite::trials).toList());
    assertThat(cpusOf(rig)).hasSize(cpus);
    assertThat(rig.alive()).isZero();
  }

  @Test
  void severalThreadsAndRoundsThatFillTheMemoryRunAlone() throws Exception {
    ScriptedRig threads = rig(8);
    ScriptedRig large = rig(8);
    large.footprintBytes = 1 << 30;
    large.availableBytes = 5L << 30;

    measure(threads, 8, 8, "-f 4 -i 3 -r 10ms -wi 2 -w 10ms -t 2");
    measure(large, 8, 8, "-f 4 -i 3 -r 10ms -wi 2 -w 10ms");

    assertThat(cpusOf(threads)).isEmpty();
    assertThat(cpusOf(large)).isEmpty();
    assertThat(large.alive()).isZero();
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
    meet(rig, 2);

    List<Suite> suites = measure(rig, 2, 2, "-f 5 -i 3 -r 10ms -wi 2 -w 10ms");

    assertThat(suites).allMatch(suite -> suite.failures().isEmpty() && suite.trials().size() == 15);
    assertThat(rig.forksOf("a")).hasSize(11);
  }
}
