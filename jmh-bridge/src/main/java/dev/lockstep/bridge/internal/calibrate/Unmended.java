package dev.lockstep.bridge.internal.calibrate;

import dev.lockstep.analysis.internal.warning.Warnings;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.control.Bias;
import dev.lockstep.bridge.internal.fork.Stretch;
import dev.lockstep.bridge.internal.round.RoundRun;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Biases that the schedule keeps. A verdict stands beside them only while every round shows the
 * functions far apart: the pilot alone can do so by accident, as when one heap grows in its trials.
 *
 * @param names the functions that have one
 * @param remedy the advice for the worst
 * @param reach the logarithm of the largest ratio that they could undo
 * @param putOff the remedies that are left out only while the functions lie far apart
 */
record Unmended(
    List<String> names,
    Bias worst,
    String remedy,
    double reach,
    boolean misleading,
    @Nullable Remedies putOff) {

  /** Returns what holds after the pilot or a further round. */
  Unmended seenIn(RoundRun round) {

    boolean near = names.stream().anyMatch(name -> hasNearRival(round, name, reach));
    return new Unmended(names, worst, remedy, reach, misleading || near, putOff);
  }

  Warning warning() {
    String name = worst.shift().name();
    return misleading
        ? Warnings.scheduleUntrusted(List.of(name), worst.cause(), remedy)
        : Warnings.scheduleBiased(name, worst.cause(), remedy);
  }

  /** A stall in a few trials moves their mean, and frequent ones move their median. */
  static boolean hasNearRival(RoundRun round, String name, double reach) {
    return hasNearRival(round, name, reach, Stretch::mean)
        || hasNearRival(round, name, reach, Stretch::usual);
  }

  private static boolean hasNearRival(
      RoundRun round, String name, double reach, ToDoubleFunction<Stretch> speed) {
    Map<String, Double> logs = new HashMap<>();
    round
        .finishedFunctions()
        .forEach(fork -> logs.put(fork.name(), Math.log(speed.applyAsDouble(fork.trials()))));
    Double own = logs.remove(name);
    return own != null && logs.values().stream().anyMatch(rival -> Math.abs(rival - own) <= reach);
  }
}
