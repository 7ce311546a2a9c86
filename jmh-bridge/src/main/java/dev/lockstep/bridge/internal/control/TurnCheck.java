package dev.lockstep.bridge.internal.control;

import dev.lockstep.bridge.internal.fork.ForkTuning;
import dev.lockstep.bridge.internal.fork.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Compares the functions' speeds in turns with those that they have alone and unbroken. The two are
 * measured one right after the other, and again for as long as they differ, because the machine's
 * own drift can set any two stretches apart once.
 */
record TurnCheck(Prober prober) {
  /** A change of speed, and whether it goes when the pin does. */
  record Finding(SpeedChange change, boolean ofPin) {}

  /**
   * Returns what changes the speeds, if anything does.
   *
   * @param turns the turns that have just ended
   * @param unbroken all that the forks ran unbroken before them, from their start
   */
  Optional<Finding> run(Map<String, Stretch> turns, Map<String, Stretch> unbroken, boolean pinned) {
    long recovery = 0;
    Optional<SpeedChange> change = compare(turns, pinned, recovery, 1);
    // A queue that has drained can take longer to fill than that look lasted.
    Map<String, Stretch> late = new TreeMap<>(unbroken);
    late.replaceAll((name, run) -> run.last(ForkTuning.RECOVERY_TIME));
    Map<String, Double> usual = Prober.usualRatios(turns, late);
    if (change.isEmpty()
        && SpeedChange.seenIn(List.of(usual), ControlTuning.SIDE_BY_SIDE).isPresent()) {
      recovery = ForkTuning.RECOVERY_TIME;
      change = compare(prober.turns(pinned), pinned, recovery, 1);
    }
    if (change.isEmpty()) {
      return Optional.empty();
    }
    Optional<SpeedChange> unpinned =
        pinned
            ? compare(prober.turns(false), false, recovery, ControlTuning.LOOKS_TO_CLEAR)
            : change;
    return unpinned.isEmpty()
        ? change.map(seen -> new Finding(seen, true))
        : unpinned.map(seen -> new Finding(seen, false));
  }

  private Optional<SpeedChange> compare(
      Map<String, Stretch> firstTurns, boolean pin, long recoveryNanos, int fewestLooks) {
    List<Map<String, Double>> looks = new ArrayList<>();
    int most = recoveryNanos > 0 ? ControlTuning.LOOKS_WITH_RECOVERY : ControlTuning.LOOKS;
    Optional<SpeedChange> change;
    do {
      Map<String, Stretch> turns = looks.isEmpty() ? firstTurns : prober.turns(pin);
      looks.add(Prober.ratios(turns, prober.alone(recoveryNanos), TurnCheck::ratio));
      change = SpeedChange.seenIn(looks, ControlTuning.TURNS);
    } while (looks.size() < most && (change.isPresent() || looks.size() < fewestLooks));
    return change;
  }

  /** A look is too short to hold its fair share of stalls. The first round checks those. */
  private static double ratio(Stretch turns, Stretch alone) {
    double usual = alone.best();
    return Stalls.outside(turns, usual).mean() / Stalls.outside(alone, usual).mean();
  }
}
