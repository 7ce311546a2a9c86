package dev.lockstep.bridge.internal.control;

import dev.lockstep.bridge.internal.fork.Coexistence;
import dev.lockstep.bridge.internal.fork.Conductor;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.plan.Counts;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Checks the shortcuts of a round against a long, unbroken run of the pilot's forks: {@link Aging}
 * shows what a fork's short life hides, and {@link TurnCheck} what turns and the pin change.
 *
 * @param stopsAtBusyFork whether a fork that works while it waits will have the pilot run again
 */
public record Control(SuitePlan suite, boolean stopsAtBusyFork) {

  /** Returns the member with iterations to spare, and the length of its long ones. */
  public Member prepare(Member member) {
    long time = member.turns().timeNanos();
    Counts counts = suite.counts(member.name());
    long longTime =
        counts == null || counts.trialTimeNanos() != null
            ? time
            : Math.max(time, ControlTuning.UNBROKEN_TRIAL_TIME);
    // The end is cued; this bounds a fork whose JVM does not let the cue through.
    long most = Math.min(1_000_000, 200 + 2 * Aging.limitNanos(suite) / Math.max(1, time));
    return member.with(
        member.warming(),
        new Member.Turns(member.turns().count(), time, (int) most, 0, Math.max(1, longTime)));
  }

  /**
   * Runs forks on after the pilot's trials, and returns what is wrong with short rounds of them.
   */
  public List<Bias> examine(Conductor conductor, List<ForkRun> players, boolean pinned) {
    List<ForkRun> functions =
        players.stream().filter(fork -> fork.isFunction() && fork.wantsTurn()).toList();
    boolean together = players.size() > 1;
    if (functions.isEmpty()
        || (together && stopsAtBusyFork && Coexistence.worksWhileWaiting(functions).isPresent())) {
      return List.of();
    }
    double turn = functions.stream().mapToDouble(ForkRun::turnNanos).max().orElseThrow();
    // The trials of any round then outlast the unbroken run.
    if (2 * turn > ControlTuning.UNBROKEN_TIME) {
      return List.of();
    }
    boolean shortTurns = turn < ControlTuning.LONGEST_COMPARED_TURN;
    if (pinned) {
      conductor.unpin(players);
    }
    Prober prober = new Prober(conductor, players, functions);
    Aging aging = new Aging(suite, prober, pinned);
    aging.begin(shortTurns);
    Optional<TurnCheck.Finding> found =
        together && shortTurns
            ? new TurnCheck(prober).run(aging.lastTurns(), aging.unbroken(), pinned)
            : Optional.empty();
    // Turns that are a little off still show a change of level, and better than anything else does.
    boolean farOff =
        found
            .filter(
                one -> !one.ofPin() && one.change().size() > Math.log(ControlTuning.TURNS.ofTime()))
            .isPresent();
    List<Bias> biases = new ArrayList<>(aging.finish(shortTurns && !farOff));
    found.ifPresent(
        one ->
            biases.add(
                one.ofPin()
                    ? new Bias.Pin(one.change())
                    : new Bias.InTurns(one.change(), aging.unbrokenAges())));
    return biases;
  }
}
