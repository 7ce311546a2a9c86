package dev.lockstep.bridge.internal.control;

import dev.lockstep.bridge.internal.fork.Conductor;
import dev.lockstep.bridge.internal.fork.Fork;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.Stretch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;

/**
 * Runs the pilot's forks in the ways that the control compares. Each method returns what the
 * functions ran, by name, without those that have failed. Between the calls no fork is pinned.
 *
 * @param players the functions and the baselines
 */
record Prober(Conductor conductor, List<ForkRun> players, List<ForkRun> functions) {

  /** Takes turns as a round would. */
  Map<String, Stretch> turns(boolean pin) {
    return ran(
        () -> {
          boolean pinned = pin && conductor.pin(players);
          for (int left = trialsInLook(); left > 0; left--) {
            conductor.inTurns(players, fork -> fork.turn(Fork.Cue.GO));
          }
          if (pinned) {
            conductor.unpin(players);
          }
        });
  }

  /** Runs each function unbroken for this long, side by side where there are cores. */
  Map<String, Stretch> sideBySide(long nanos) {
    return ran(() -> conductor.sideBySide(functions, lanes(), fork -> unbroken(fork, nanos)));
  }

  /** Runs each function unbroken and alone, and leaves out its start, which follows a wait. */
  Map<String, Stretch> alone(long recoveryNanos) {
    Map<String, Stretch> ran =
        ran(
            () ->
                conductor.inTurns(
                    functions, fork -> unbroken(fork, recoveryNanos + ControlTuning.ALONE_TIME)));
    ran.replaceAll(
        (name, run) ->
            run.part(Math.min(1, run.size() - 1), run.size()).last(ControlTuning.ALONE_TIME));
    return ran;
  }

  int lanes() {
    return conductor.lanes(functions.get(0).member.fork().threads());
  }

  /** Returns each function's usual time in the first run over that in the second. */
  static Map<String, Double> usualRatios(Map<String, Stretch> first, Map<String, Stretch> second) {
    return ratios(first, second, (one, other) -> one.usual() / other.usual());
  }

  /** Leaves out the iterations in which a heap grew, and a function that has no others. */
  static Map<String, Double> ratios(
      Map<String, Stretch> first,
      Map<String, Stretch> second,
      ToDoubleBiFunction<Stretch, Stretch> ratio) {
    Map<String, Double> ratios = new TreeMap<>();
    for (String name : first.keySet().stream().filter(second::containsKey).toList()) {
      Stretch one = Objects.requireNonNull(first.get(name)).withoutHeapGrowth();
      Stretch other = Objects.requireNonNull(second.get(name)).withoutHeapGrowth();
      if (!one.isEmpty() && !other.isEmpty()) {
        ratios.put(name, ratio.applyAsDouble(one, other));
      }
    }
    return ratios;
  }

  /** The count is fixed beforehand, so that a stall cannot make up most of a look. */
  private int trialsInLook() {
    double turn = functions.stream().mapToDouble(ForkRun::turnNanos).average().orElseThrow();
    return (int)
        Math.max(
            3, Math.min(ControlTuning.PILOT_TRIALS, ControlTuning.LONGEST_COMPARED_TURN / turn));
  }

  /** A cue sets the length of the iteration after its own, so the first here is a short one. */
  private static void unbroken(ForkRun fork, long nanos) {
    long longNanos = fork.member.turns().longNanos();
    int seen = fork.life().size();
    for (long left = nanos; fork.wantsTurn() && left > 0; ) {
      fork.turn(Fork.Cue.LENGTHEN_NEXT);
      left -= Math.max(fork.since(seen++).wallNanos(), 1) + (left == nanos ? longNanos : 0);
    }
    fork.turn(Fork.Cue.GO);
  }

  private Map<String, Stretch> ran(Runnable probe) {
    Map<ForkRun, Integer> before = new HashMap<>();
    functions.forEach(fork -> before.put(fork, fork.life().size()));
    probe.run();
    Map<String, Stretch> ran = new TreeMap<>();
    before.forEach(
        (fork, count) -> {
          if (fork.wantsTurn()) {
            ran.put(fork.name(), fork.since(count));
          }
        });
    return ran;
  }
}
