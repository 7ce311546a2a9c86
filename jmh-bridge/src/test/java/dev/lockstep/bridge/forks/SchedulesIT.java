package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.fixtures.Schedules;
import dev.lockstep.fixtures.Trace;
import dev.lockstep.fixtures.Turns;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class SchedulesIT extends OnForks {
  private final Build build = Build.of(Schedules.class);

  @Test
  void annotationsBoundTheWarmupAndKeepAFixturesTimeAndTheForkTearsDown() throws IOException {
    Suite suite =
        sandbox
            .run("run", build, "Paced --rounds 1 --trials 18 --no-control", IN_TURNS, traced())
            .expectExit(0)
            .suite();

    assertThat(suite.trials()).hasSize(18);
    assertThat(trace.events("setup", "teardown"))
        .extracting(Trace.Event::kind)
        .containsExactly("setup", "teardown");
    assertThat(trace.details("WARMUP")).hasSizeBetween(1, 2).containsOnly("40");
    assertThat(trace.details("MEASUREMENT")).containsOnly("90");
  }

  @Test
  void asAnnotatedGivesEachFunctionItsOwnCountsAndTimes() throws IOException {
    Suite suite =
        sandbox
            .run("run", build, "Uneven --as-annotated", IN_TURNS, traced())
            .expectExit(0)
            .suite();
    assertThat(iterationsOf("few")).containsExactly("11", "12", "12");
    assertThat(iterationsOf("many")).containsExactly("13", "13", "13", "13", "13", "13");
    assertThat(suite.functions())
        .extracting(FunctionResult::name, function -> function.distribution().sampleSize())
        .containsExactly(tuple("few", 2), tuple("many", 6));
  }

  @Test
  void singleShotGetsAFreshJvmEachRoundAndNoCallThatItDidNotAskFor() throws IOException {
    Outcome outcome = sandbox.run("run", build, "Cold --rounds 2 -r 1s", traced()).expectExit(0);
    assertThat(trace.events("calls"))
        .extracting(Trace.Event::function, Trace.Event::detail)
        .containsExactlyInAnyOrder(
            tuple("once", "1"), tuple("once", "1"), tuple("batched", "13"), tuple("batched", "13"));
    assertThat(outcome.suite().analysed().subtracted()).isFalse();
    assertThat(codes(outcome.report().warnings())).contains("unused-option");
  }

  @Test
  void workOnMoreThanOneThreadIsNotPinned() throws IOException {
    Report report =
        sandbox.run("run", build, "Helped", ONE_ROUND, IN_TURNS, traced()).expectExit(0).report();
    assertThat(report.suites()).hasSize(2).noneMatch(suite -> suite.config().setup().pinned());
    assertThat(trace.details("pins-MEASUREMENT")).containsOnly("[]");
  }

  @Test
  void warmupForksAndBulkWarmupRunButAreNotRecorded() throws IOException {
    Suite suite =
        sandbox
            .run(
                "run",
                Build.of(Turns.class),
                "-e second -e third -wmb third -wm BULK -wf 1",
                ONE_ROUND,
                IN_TURNS,
                traced())
            .expectExit(0)
            .suite();
    assertThat(suite.trials()).hasSize(3);
    assertThat(trace.events("setup")).extracting(Trace.Event::pid).hasSize(6);
    assertThat(iterationsOf("third")).hasSize(2);
    assertThat(iterationsOf("first")).hasSize(2 * (1 + 3));
    assertThat(iterationsOf("second")).isEmpty();
  }

  @Test
  void gcCollectsBeforeEveryIterationAndSiReachesTheFork() throws IOException {
    sandbox
        .run("run", build, "Collected -gc true -si false", ONE_ROUND, IN_TURNS, traced())
        .expectExit(0);
    assertThat(trace.details("collections")).hasSize(4).doesNotHaveDuplicates();
    assertThat(trace.details("synchronized")).containsOnly("false");
  }

  private List<String> iterationsOf(String function) {
    return trace.events("WARMUP", "MEASUREMENT").stream()
        .filter(event -> event.function().equals(function))
        .map(Trace.Event::detail)
        .toList();
  }
}
