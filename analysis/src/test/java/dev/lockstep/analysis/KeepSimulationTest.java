package dev.lockstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Outcome;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeepSimulationTest {
  /**
   * Returns the share of 1,000 edits with this true ratio that are kept, with forks that scatter by
   * 3%.
   */
  private static double kept(double ratio, double saving) {
    Random random = new Random(1);
    GatedRun run = new GatedRun(AnalysisOptions.DEFAULTS.withFailUnlessFaster(saving), 1, 15);
    return IntStream.range(0, 1000)
            .mapToObj(
                edit ->
                    run.measure(
                        round ->
                            new double[] {
                              100 + 3 * random.nextGaussian(),
                              100 * ratio + 3 * random.nextGaussian()
                            }))
            .filter(suite -> run.analyse(List.of(suite)).outcome().status() == Outcome.PASSED)
            .count()
        / 1000.0;
  }

  @Test
  void atMostAlphaOfNeutralEditsAreKeptEvenIfAnyGainWillDo() {
    assertThat(kept(1, 0)).isLessThan(0.05);
  }

  @Test
  void atMostAlphaOfThoseJustShortOfTheSavingAreKept() {
    assertThat(kept(0.951, 0.05)).isLessThan(0.05);
  }

  @Test
  void aClearGainIsKept() {
    assertThat(kept(0.85, 0.05)).isGreaterThan(0.98);
  }
}
