package dev.lockstep.bridge.internal.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Reading;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReadingsTest {
  private static final double NO_EVENT = Double.POSITIVE_INFINITY;

  /** A trial of 10 ms, and one of 30 ms with half as many operations. */
  private static final List<Iteration> TRIALS = List.of(trial(100, 100_000), trial(600, 50_000));

  private static Iteration trial(long nanosPerOp, long operations) {
    Iteration.Activity idle = new Iteration.Activity(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    return new Iteration(nanosPerOp, operations, nanosPerOp * operations, false, idle);
  }

  private static Map<String, Reading> over(Mode mode, String unit, double... samples) {
    Reading jmh = new Reading(unit, Double.NaN, samples, Reading.Aggregation.MEAN, null);
    return new Readings(Map.of("m", jmh), null, Double.NaN).over(TRIALS, mode);
  }

  private static void expect(double value, Mode mode, String unit, double... samples) {
    assertThat(over(mode, unit, samples).get("m").value()).isCloseTo(value, within(1e-9));
  }

  @Test
  void aRareEventsTimeCountsTheTrialsWithoutOne() {
    expect(40, Mode.AVERAGE_TIME, "ms/op", 10, NO_EVENT);
  }

  @Test
  void aMeanIsATotalOverATotal() {
    expect(150_000 / 40.0, Mode.THROUGHPUT, "ops/ms", 100_000 / 10.0, 50_000 / 30.0);
    expect(40e6 / 150_000, Mode.AVERAGE_TIME, "ns/op", 100, 600);
    expect(20, Mode.THROUGHPUT, "B/op", 10, 40);
  }

  @Test
  void whatHasNoValueIsLeftOut() {
    assertThat(over(Mode.AVERAGE_TIME, "ms/op", NO_EVENT, NO_EVENT)).isEmpty();
    assertThat(over(Mode.AVERAGE_TIME, "---", Double.NaN, Double.NaN)).isEmpty();
  }
}
