package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.fixtures.Profiled;
import dev.lockstep.fixtures.Trace;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProfilersIT extends OnForks {
  private final Build build = Build.of(Profiled.class);

  @Test
  void aProfilerIsOffWhileItsForkWaitsAndItsMetricsAreCompared() throws IOException {
    Suite suite =
        sandbox
            .run(
                "run",
                build,
                "-prof gc -prof",
                Profiled.Inside.class.getName(),
                "--across bytes -p bytes=10000,90000 --rounds 2",
                SHORT,
                IN_TURNS,
                traced())
            .expectExit(0)
            .suite();
    // Warm-ups may run side by side. The last twelve events are the trials of the last round.
    List<Trace.Event> events = trace.events("profiler-on", "profiler-off");
    assertThat(events).hasSize(2 * 2 * 4 * 2);
    for (int i = events.size() - 12; i < events.size(); i += 2) {
      assertThat(events.subList(i, i + 2))
          .extracting(Trace.Event::kind, Trace.Event::pid)
          .containsExactly(
              tuple("profiler-on", events.get(i).pid()),
              tuple("profiler-off", events.get(i).pid()));
    }
    assertThat(function(suite, "90000").secondary().get("gc.alloc.rate.norm").mean())
        .isGreaterThan(90_000);
    assertThat(suite.comparisons().get(0).secondary()).containsKey("gc.alloc.rate.norm");
  }

  @Test
  void allocationIsPerBatchEvenIfATrialHoldsNoWholeBatch() throws IOException {
    Suite suite =
        sandbox
            .run("run", build, "-prof gc -p bytes=100 -bs 1000000000", ONE_ROUND, IN_TURNS)
            .expectExit(0)
            .suite();
    assertThat(function(suite, "allocates").secondary().get("gc.alloc.rate.norm").mean())
        .isGreaterThan(100e9);
  }

  @Test
  void anExternalProfilerGetsWholeForksAndKeepsItsMetric() throws IOException {
    Suite suite =
        sandbox
            .run("run", build, "-prof", Profiled.Outside.class.getName(), ONE_ROUND)
            .expectExit(0)
            .suite();
    assertThat(suite.config().setup().interleave()).isEqualTo(Config.Interleave.FORKS);
    assertThat(message(suite.warnings(), "whole-forks")).contains("Outside");
    assertThat(function(suite, "allocates").secondary().get("answer").mean()).isEqualTo(42);
  }

  @Test
  void anUnknownProfilerIsRefused() throws IOException {
    assertThat(sandbox.run("run", build, "-prof nonesuch").expectExit(2).err())
        .contains("nonesuch", "none of that name", "-lprof")
        .doesNotContain("Exception");
  }
}
