package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.fixtures.Placed;
import dev.lockstep.fixtures.Schedules;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What keeps short rounds true to a long run, on real forks. */
@Tag("slow")
class ShortcutsIT extends OnForks {

  @Test
  void theCheckRunsAnUnbrokenIterationAndKeepsTheGivenTrials() throws IOException {
    Build build = Build.withJmh("1.19", Schedules.class);
    String flags = "controlled --rounds 1 -wi 1 -w 100ms -i 2";
    Suite suite = sandbox.run("run", build, flags, IN_TURNS, traced()).expectExit(0).suite();

    assertThat(suite.config().setup().control()).isTrue();
    assertThat(suite.config().setup().longestForkSeconds()).isPositive();
    assertThat(trace.details("MEASUREMENT"))
        .startsWith("10", "10")
        .anyMatch(millis -> Integer.parseInt(millis) > 3000);
    assertThat(suite.trials()).hasSize(2);
  }

  @Test
  void aVoidMethodGetsABaselineThatCallsNoBlackholeEither() throws IOException {
    String log =
        sandbox
            .run("run", Build.withJmh("1.19", Schedules.class), "Paced", ONE_ROUND)
            .expectExit(0)
            .file("jmh.log");

    assertThat(log).contains("Baseline.nothing").doesNotContain("Baseline.empty");
  }

  @Test
  void eachForkHasItsDataInAnotherPlaceUnlessThatIsTurnedOff() throws IOException {
    // Without buffers of threads' own, every allocation moves the next by its size alone.
    List<String> flags =
        traced(
            "-XX:-UseCompressedOops", "-XX:+UseSerialGC", "-XX:-UseTLAB", "-Xms128m", "-Xmx128m");
    Build build = Build.of(Placed.class);
    Suite fixed =
        sandbox
            .run("run", build, SHORT, "--rounds 2 --no-random-layout", flags)
            .expectExit(0)
            .suite();
    Suite drawn =
        sandbox.run("run", build, SHORT, "--rounds 2 --seed 1", flags).expectExit(0).suite();
    long[] places = trace.details("depth").stream().mapToLong(Long::parseLong).toArray();

    assertThat(fixed.config().setup().randomLayout()).isFalse();
    assertThat(drawn.config().setup().randomLayout()).isTrue();
    assertThat(Math.abs(places[0] - places[1])).isLessThan(100_000);
    assertThat(Math.abs(places[2] - places[3])).isGreaterThan(100_000);
  }
}
