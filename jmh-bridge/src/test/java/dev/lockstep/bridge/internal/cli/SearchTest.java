package dev.lockstep.bridge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A history is a function from a commit to its time, which is NaN if it does not build. */
class SearchTest {
  private final List<Integer> stepsLeft = new ArrayList<>();

  private Search.Range search(int last, double total, IntToDoubleFunction history) {
    stepsLeft.clear();
    Set<Integer> measured = new HashSet<>(Set.of(0, last));
    return Search.narrow(
        last,
        total,
        (commit, divide, left) -> {
          assertThat(measured.add(commit)).as("commit %d is measured once", commit).isTrue();
          assertThat(divide).isStrictlyBetween(1.0, total);
          stepsLeft.add(left);
          return DoubleStream.of(history.applyAsDouble(commit)).filter(Double::isFinite).findAny();
        });
  }

  @Test
  void anyOf32CommitsIsFoundInFiveSteps() {
    for (int culprit : IntStream.rangeClosed(1, 32).toArray()) {
      assertThat(search(32, 1.15, commit -> commit >= culprit ? 1.15 : 1))
          .isEqualTo(new Search.Range(culprit - 1, culprit));
      assertThat(stepsLeft).containsExactly(5, 4, 3, 2, 1);
    }
  }

  @Test
  void neighboursNeedNoStep() {
    assertThat(search(1, 2, commit -> 2)).isEqualTo(new Search.Range(0, 1));
    assertThat(stepsLeft).isEmpty();
  }

  @Test
  void aBrokenCommitAwayFromTheCulpritIsPassedOver() {
    assertThat(search(16, 2, commit -> commit == 8 ? Double.NaN : commit >= 12 ? 2 : 1))
        .isEqualTo(new Search.Range(11, 12));
  }

  @Test
  void brokenCommitsJustBeforeTheSlowdownLeaveARange() {
    assertThat(search(16, 2, commit -> commit < 7 ? 1 : commit < 10 ? Double.NaN : 2))
        .isEqualTo(new Search.Range(6, 10));
    assertThat(search(4, 2, commit -> Double.NaN)).isEqualTo(new Search.Range(0, 4));
  }

  @Test
  void ofSeveralStepsALargeOneIsFoundAndNotTheSmallOneThatCrossesTheMiddle() {
    IntToDoubleFunction history =
        commit -> (commit >= 5 ? 1.2 : 1) * (commit >= 20 ? 1.02 : 1) * (commit >= 28 ? 1.2 : 1);
    assertThat(search(32, history.applyAsDouble(32), history).after()).isIn(5, 28);
  }

  @Test
  void noiseOfTwoPercentRarelyMisleads() {
    Random random = new Random(1);
    int found = 0;
    for (int run = 0; run < 1000; run++) {
      int culprit = 1 + random.nextInt(32);
      IntToDoubleFunction noisy =
          commit -> (commit >= culprit ? 1.15 : 1) * (1 + 0.02 * random.nextGaussian());
      found += search(32, noisy.applyAsDouble(32), noisy).after() == culprit ? 1 : 0;
    }
    assertThat(found).isGreaterThan(970);
  }
}
