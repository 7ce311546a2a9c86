package dev.lockstep.bridge.internal.measure;

import static dev.lockstep.bridge.internal.measure.ScriptedRig.MILLISECOND;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.results.AggregationPolicy;

class ReadingsTest {
  @Test
  void aRareEventsTimeCountsTheTrialsWithoutOne() throws Exception {
    ScriptedRig rig = new ScriptedRig(fork -> ScriptedRig.Step.of(100));
    ScriptedRun.measure(rig, "-f 1 -i 1 -r 10ms -wi 0");
    ForkRun fork = new ForkRun(rig.forksOf("a").get(0).member, rig, 1);
    for (int trial = 0; trial < 10; trial++) {
      double millisPerMiss = trial == 3 ? 10 : Double.POSITIVE_INFINITY;
      fork.trials.add(
          new Iteration(
              100,
              100_000,
              10 * MILLISECOND,
              false,
              new Iteration.Activity(0, 0, 0, 0, 0, 0, 0, 0, 0),
              List.of(
                  new Iteration.Metric("misses", "ms/op", millisPerMiss, AggregationPolicy.AVG)),
              Map.of()));
    }
    assertThat(Readings.of(fork).get("misses").value()).isEqualTo(100);
  }
}
