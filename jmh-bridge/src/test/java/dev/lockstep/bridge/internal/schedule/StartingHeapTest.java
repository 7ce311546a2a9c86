package dev.lockstep.bridge.internal.schedule;

import static dev.lockstep.bridge.internal.schedule.ScriptedRig.MILLISECOND;
import static dev.lockstep.bridge.internal.schedule.ScriptedRun.measure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.ScriptedFork;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.Step;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartingHeapTest {
  private static final List<String> GROWN = List.of("-Xms768m", "-XX:+AlwaysPreTouch");

  /** Unless its heap was touched, a runs three times slower in these milliseconds of its life. */
  private static ScriptedRig growing(long from, long to) {
    return new ScriptedRig(
        fork -> {
          boolean grows =
              fork.is("a")
                  && fork.member.fork().addedFlags().isEmpty()
                  && fork.ranNanos >= from * MILLISECOND
                  && fork.ranNanos < to * MILLISECOND;
          fork.heapBytes = grows ? 768L << 20 : fork.heapBytes;
          return new Step(grows ? 300 : 100, 0, grows ? 20_000_000 : 0, 0, 1, 0);
        });
  }

  @Test
  void laterForksOfAllFunctionsStartWithTheHeapThatThePilotReached() throws Exception {
    ScriptedRig rig = growing(0, 2000);
    Suite suite = measure(rig, "-f 3");

    assertThat(suite.config().setup().addedJvmArgs()).isEqualTo(GROWN);
    for (String name : List.of("a", "b")) {
      assertThat(rig.forksOf(name))
          .extracting(fork -> fork.member.fork().addedFlags())
          .containsExactly(List.of(), GROWN, GROWN, GROWN);
    }
    assertThat(rig.forksOf("@@null")).allMatch(fork -> fork.member.fork().addedFlags().isEmpty());
  }

  @Test
  void theFirstOfThemWarmsUpAsFarAsThePilotAndTheOthersNotForTheTimeThatItsHeapGrew()
      throws Exception {
    ScriptedRig rig = growing(0, 2000);
    measure(rig, "-f 3");

    for (String name : List.of("a", "b")) {
      List<ScriptedFork> forks = rig.forksOf(name);
      assertThat(forks.get(1).warmedNanos).isBetween(1500 * MILLISECOND, 2000 * MILLISECOND);
      assertThat(forks.subList(2, 4)).allMatch(fork -> fork.warmedNanos < 300 * MILLISECOND);
    }
  }

  @ParameterizedTest
  @CsvSource({"30, 300", "30, 1200", "300, 1200"})
  void aStageOfTheCompilerThatTheGrowthHidIsWaitedFor(double early, long until) throws Exception {
    ScriptedRig.Script grows = growing(0, 6000).script;
    ScriptedRig rig =
        new ScriptedRig(
            fork ->
                fork.is("a") && fork.number > 0 && fork.ranNanos < until * MILLISECOND
                    ? new Step(early, 0, 0, 0, 1, 0)
                    : grows.step(fork));
    measure(rig, "-f 3");

    for (String name : List.of("a", "b")) {
      assertThat(rig.forksOf(name).subList(1, 4))
          .allMatch(fork -> fork.warmedNanos >= until * MILLISECOND);
    }
  }

  @ParameterizedTest
  @CsvSource({"1520, 1700", "3000, 3500", "3000, 9000"})
  void aHeapThatGrowsDuringTheControlChangesNoSchedule(long from, long to) throws Exception {
    Suite suite = measure(growing(from, to), "");

    assertThat(suite.config().setup().interleave()).isEqualTo(Config.Interleave.ITERATIONS);
    assertThat(suite.config().setup().pinned()).isTrue();
    assertThat(suite.warnings()).noneMatch(warning -> warning.code().startsWith("schedule-"));
    assertThat(suite.config().setup().addedJvmArgs()).isEqualTo(GROWN);
  }

  @ParameterizedTest
  @CsvSource({"0, false", "5, true"})
  void trialsWithNoCollectionDrawAWarningOnlyIfThePilotsCollectionsWereDear(
      long millis, boolean warned) throws Exception {
    ScriptedRig rig =
        new ScriptedRig(
            fork -> {
              fork.garbageBytes = 5_000_000;
              fork.collectionNanos = millis * MILLISECOND;
              return new Step(100, 0, 0, 0, fork.number == 0 ? 1 : 0, 0);
            });

    assertThat(measure(rig, "-f 5").warnings().stream().map(Warning::code))
        .isEqualTo(warned ? List.of("no-collection") : List.of());
  }

  @Test
  void forksThatTouchNoMemoryGetNoFlag() throws Exception {
    assertThat(measure(growing(0, 0), "-f 3").config().setup().addedJvmArgs()).isEmpty();
  }

  @Test
  void tuningCanBeTurnedOff() throws Exception {
    Settings off = OtherSettings.untuned(OtherSettings.DEFAULTS);

    assertThat(measure(growing(0, 2000), "-f 3", off).config().setup().addedJvmArgs()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "-Xms256m, ''",
    "-XX:InitialRAMPercentage=2, ''",
    "-XX:-AlwaysPreTouch, ''",
    "-Xmx4g, -Xms768m -XX:+AlwaysPreTouch"
  })
  void whatTheUserSaysOfTheHeapStands(String given, String added) throws Exception {
    Suite suite = measure(growing(0, 2000), "-f 3", null, 1, fork -> fork.jvmArgs = List.of(given));

    assertThat(String.join(" ", suite.config().setup().addedJvmArgs())).isEqualTo(added);
  }

  @ParameterizedTest
  @CsvSource({"-Xms750m", "-XX:InitialRAMPercentage=10"})
  void anInitialHeapThatThePilotDidNotOutgrowIsTouched(String given) throws Exception {
    ScriptedRig rig = growing(0, 2000);
    rig.firstHeapBytes = 750L << 20;
    Suite suite = measure(rig, "-f 3", null, 1, fork -> fork.jvmArgs = List.of(given));

    assertThat(suite.config().setup().addedJvmArgs()).containsExactly("-XX:+AlwaysPreTouch");
  }

  @Test
  void g1IsKeptFromGrowingATouchedHeapForTheSakeOfShorterPauses() throws Exception {
    ScriptedRig.Script grows = growing(0, 2000).script;
    ScriptedRig rig =
        new ScriptedRig(
            fork -> {
              fork.g1 = true;
              return grows.step(fork);
            });

    assertThat(measure(rig, "-f 3").config().setup().addedJvmArgs())
        .containsExactly("-Xms768m", "-XX:+AlwaysPreTouch", "-XX:GCTimeRatio=1");
  }

  @Test
  void noForkIsGivenMoreThanTheSmallestMaximum() throws Exception {
    ScriptedRig.Script grows = growing(0, 2000).script;
    ScriptedRig rig =
        new ScriptedRig(
            (ScriptedFork fork) -> {
              fork.mostHeapBytes = fork.is("b") ? 300L << 20 : fork.mostHeapBytes;
              return grows.step(fork);
            });

    assertThat(measure(rig, "-f 3").config().setup().addedJvmArgs()).contains("-Xms300m");
  }

  @Test
  void heapsThatWouldNotFitInMemoryTogetherAreLeftAlone() throws Exception {
    ScriptedRig rig = growing(0, 2000);
    rig.availableBytes = 1L << 30;

    assertThat(measure(rig, "-f 3").config().setup().addedJvmArgs()).isEmpty();
  }
}
