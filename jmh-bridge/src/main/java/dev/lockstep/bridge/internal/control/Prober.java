package dev.lockstep.bridge.internal.control;

import dev.lockstep.bridge.internal.fork.Conductor;
import dev.lockstep.bridge.internal.fork.Fork;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.Stretch;
import dev.lockstep.bridge.internal.plan.Counts;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Runs the pilot's forks in the ways that the control compares. Each method returns what the
 * functions ran, by name, without those that have failed. Between the calls no fork is pinned.
 *
 * @param players the functions and the baselines
 * @param end the moment after which a doubt gets no more time
 * @param margin that of a gate on time, or 0
 */
record Prober(
    SuitePlan suite,
    Conductor conductor,
    List<ForkRun> players,
    List<ForkRun> functions,
    long end,
    double margin) {
  /** Takes so many trials as a round would, or fewer where turns are long. */
  Map<String, Stretch> turns(boolean pin, int trials) {
    // The count is fixed beforehand, so that a stall cannot make up most of a look.
    double turn = functions.stream().mapToDouble(ForkRun::turnNanos).average().orElseThrow();
    long count =
        Math.min(trials, Math.max(trials / 3, (long) (ControlTuning.LONGEST_COMPARED_TURN / turn)));
    return ran(
        () -> {
          boolean pinned = pin && conductor.pin(players);
          for (int trial = 0; trial < count; trial++) {
            conductor.inTurns(players, fork -> fork.turn(Fork.Cue.GO));
          }
          if (pinned) {
            conductor.unpin(players);
          }
        });
  }

  /** Runs each function unbroken for this long, side by side where there are cores. */
  Map<String, Stretch> sideBySide(long nanos, long iterationNanos) {
    return ran(
        () ->
            conductor.sideBySide(
                functions, lanes(), fork -> unbroken(fork, nanos, iterationNanos)));
  }

  /** Runs each function unbroken and alone, and leaves out its start, which follows a wait. */
  Map<String, Stretch> alone(long recoveryNanos) {
    return ends(
        ran(
            () ->
                conductor.inTurns(
                    functions,
                    fork ->
                        unbroken(
                            fork,
                            recoveryNanos + ControlTuning.ALONE_TIME,
                            ControlTuning.UNBROKEN_TRIAL_TIME))),
        ControlTuning.ALONE_TIME);
  }

  /** Returns the end of each run that lasts this long. */
  static Map<String, Stretch> ends(Map<String, Stretch> runs, long nanos) {
    Map<String, Stretch> ends = new TreeMap<>(runs);
    ends.replaceAll((name, run) -> run.part(Math.min(1, run.size() - 1), run.size()).last(nanos));
    return ends;
  }

  /**
   * Returns how many times the functions of the suite fill the CPUs. Whole forks are examined one
   * at a time.
   */
  int waves() {
    int together = Math.min(functions.size(), lanes());
    return (suite.functions().size() + together - 1) / together;
  }

  /**
   * Returns the tolerance within which a doubt is worth no more time. It is wider where the pilot's
   * trials show all functions so far apart that twice as much would change no verdict. A bias that
   * is shown still counts from the usual tolerance on.
   */
  Blocks.Tolerance harmless() {
    double[] times =
        living().stream().mapToDouble(fork -> fork.trials().usual()).sorted().toArray();
    double nearest =
        IntStream.range(1, times.length).mapToDouble(i -> times[i] / times[i - 1]).min().orElse(1)
            / (1 + margin);
    return new Blocks.Tolerance(
        Math.max(
            ControlTuning.USUAL.ofRatio(),
            Math.min(ControlTuning.SIDE_BY_SIDE.ofRatio(), Math.sqrt(nearest))),
        ControlTuning.USUAL.ofTime());
  }

  boolean hasTime() {
    return conductor.now() < end && !living().isEmpty();
  }

  List<ForkRun> living() {
    return functions.stream().filter(ForkRun::wantsTurn).toList();
  }

  Counts counts(ForkRun fork) {
    return Objects.requireNonNull(suite.counts(fork.name()));
  }

  private int lanes() {
    return conductor.lanes(functions.get(0).member.fork().threads());
  }

  /** A turn sets the length of the iteration after its own, so the first here is a short one. */
  private void unbroken(ForkRun fork, long nanos, long iterationNanos) {
    long planned = fork.member.turns().timeNanos();
    long length =
        counts(fork).trialTimeNanos() != null ? planned : Math.max(planned, iterationNanos);
    int seen = fork.life().size();
    for (long left = nanos - length; fork.wantsTurn(); ) {
      fork.turn(Fork.Cue.GO, length);
      left -= Math.max(1, fork.since(seen++).wallNanos());
      if (left <= 0) {
        break;
      }
    }
    fork.turn(Fork.Cue.GO);
  }

  private Map<String, Stretch> ran(Runnable probe) {
    Map<ForkRun, Integer> before = new HashMap<>();
    functions.forEach(fork -> before.put(fork, fork.life().size()));
    probe.run();
    Map<String, Stretch> ran = new TreeMap<>();
    living()
        .forEach(
            fork -> ran.put(fork.name(), fork.since(Objects.requireNonNull(before.get(fork)))));
    return ran;
  }
}
