package dev.lockstep.bridge.internal.calibrate;

import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.control.Bias;
import dev.lockstep.bridge.internal.fork.Stretch;
import dev.lockstep.bridge.internal.round.RoundRun;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Biases that the schedule keeps. A verdict stands beside them only while every round shows the
 * functions far apart: the pilot alone can do so by accident, as when one heap grows in its trials.
 *
 * @param names the functions that have one
 * @param remedy the advice for the worst
 * @param reach the logarithm of the largest ratio that they could undo
 */
record Unmended(List<String> names, Bias worst, String remedy, double reach, boolean misleading) {

  /** Returns what holds after the pilot or a further round. */
  Unmended seenIn(RoundRun round) {
    // A stall in a few trials moves their mean, and frequent ones move their median.
    boolean near =
        names.stream()
            .anyMatch(
                name ->
                    hasNearRival(round, name, Stretch::mean)
                        || hasNearRival(round, name, Stretch::usual));
    return new Unmended(names, worst, remedy, reach, misleading || near);
  }

  Warning warning() {
    String name = worst.change().name();
    return misleading
        ? Warnings.scheduleUntrusted(List.of(name), worst.cause(), remedy)
        : Warnings.scheduleBiased(name, worst.cause(), remedy);
  }

  private boolean hasNearRival(RoundRun round, String name, ToDoubleFunction<Stretch> speed) {
    Map<String, Double> logs = new HashMap<>();
    round
        .finishedFunctions()
        .forEach(fork -> logs.put(fork.name(), Math.log(speed.applyAsDouble(fork.trials()))));
    Double own = logs.remove(name);
    return own != null && logs.values().stream().anyMatch(rival -> Math.abs(rival - own) <= reach);
  }
}
