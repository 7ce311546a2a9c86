package dev.lockstep.bridge.internal.schedule;

import static dev.lockstep.bridge.internal.schedule.ScriptedRun.measure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.Step;
import org.junit.jupiter.api.Test;

class KeptBaselinesTest {
  private final ScriptedRig rig = new ScriptedRig(fork -> Step.of(100));

  @Test
  void oneForkHasTheBaselinesTurnInEveryTrialOfEveryRound() throws Exception {
    Suite suite = measure(rig, "-f 4");

    assertThat(rig.forksOf("@@null")).singleElement().matches(fork -> fork.tornDown);
    assertThat(rig.forksOf("a")).hasSize(4);
    assertThat(suite.trials()).allMatch(trial -> trial.measurements().containsKey("@@null"));
    assertThat(rig.alive()).isZero();
  }

  @Test
  void itIsReplacedBeforeItsResultsFillItsHeap() throws Exception {
    measure(rig, "-f 4 -i 6000 -r 1ms -wi 0");

    assertThat(rig.forksOf("@@null")).hasSize(2);
  }

  @Test
  void oneThatHasDiedBetweenRoundsIsReplacedAndNoFailure() throws Exception {
    rig.afterRelease = () -> rig.forksOf("@@null").get(0).ended = true;
    Suite suite = measure(rig, "-f 3 -i 10 -r 1ms -wi 0");

    assertThat(rig.forksOf("@@null")).hasSize(2);
    assertThat(suite.failures()).isEmpty();
    assertThat(suite.trials()).hasSize(30).allMatch(trial -> trial.measurements().size() == 3);
  }

  @Test
  void singleShotsAndWholeForksStartItAfresh() throws Exception {
    measure(rig, "-f 3 -bm ss");
    assertThat(rig.forksOf("@@null")).hasSize(3);

    rig.forks.clear();
    measure(
        rig, "-f 3 -i 5 -r 1ms -wi 0", OtherSettings.of(null, Config.Interleave.FORKS, null, null));
    assertThat(rig.forksOf("@@null")).hasSize(3);
  }
}
