package dev.lockstep.bridge.internal.control;

import dev.lockstep.bridge.internal.fork.Coexistence;
import dev.lockstep.bridge.internal.fork.Conductor;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Checks the shortcuts of a round against what plain JMH would do with the pilot's forks: {@link
 * Aging} shows what a fork's short life hides, and {@link Alternation} what turns, the pin and
 * short iterations change.
 *
 * @param stopsAtBusyFork whether a fork that works while it waits will have the pilot run again
 * @param margin that of a gate on time, or 0
 */
public record Control(SuitePlan suite, boolean stopsAtBusyFork, double margin) {
  /** Returns the member with iterations to spare. */
  public Member prepare(Member member) {
    long time = member.turns().timeNanos();
    // The end is cued; this bounds a fork whose JVM does not let the cue through.
    long most = Math.min(1_000_000, 2000 + suite.budgetNanos() / Math.max(1, time));
    return member.with(
        member.warming(), new Member.Turns(member.turns().count(), time, (int) most, 0, true));
  }

  /**
   * Runs forks on after the pilot's trials, and returns what is wrong with short rounds of them, or
   * nothing if they were not examined.
   *
   * @param pilotNanos what the pilot has taken as a round
   */
  public Optional<List<Bias>> examine(
      Conductor conductor, List<ForkRun> players, boolean pinned, long pilotNanos) {
    List<ForkRun> functions =
        players.stream().filter(fork -> fork.isFunction() && fork.wantsTurn()).toList();
    boolean together = players.size() > 1;
    double turn = functions.stream().mapToDouble(ForkRun::turnNanos).max().orElse(0);
    // With such turns, the trials of any round outlast the unbroken run.
    if (functions.isEmpty()
        || turn > ControlTuning.STEP_TIME
        || (together && stopsAtBusyFork && Coexistence.worksWhileWaiting(functions).isPresent())) {
      return Optional.empty();
    }
    if (pinned) {
      conductor.unpin(players);
    }
    long budget = suite.budgetNanos();
    long allowed =
        (long)
            Math.max(
                ControlTuning.LEAST_SHARE * (double) budget,
                Math.min(
                    ControlTuning.MOST_SHARE * (double) budget,
                    (double) (budget - SuitePlan.FEWEST_ROUNDS * pilotNanos)));
    Prober prober =
        new Prober(
            suite,
            conductor,
            players,
            functions,
            conductor.now() + allowed * functions.size() / suite.functions().size(),
            margin);
    // The first two stretches take at most half of the time.
    Aging aging =
        new Aging(prober, pinned, Math.min(ControlTuning.STEP_TIME, allowed / 4 / prober.waves()));
    boolean shortTurns = turn < ControlTuning.LONGEST_COMPARED_TURN;

    aging.step(shortTurns);
    aging.step(shortTurns);

    Alternation alternation = new Alternation(prober);
    // Iterations as long as JMH's mend every other bias too.
    return Optional.of(
        alternation
            .ofShortIterations()
            .map(List::of)
            .orElseGet(
                () -> {
                  List<Bias> ofTurns =
                      together && shortTurns ? alternation.ofTurns(aging, pinned) : List.of();
                  // Turns that are a little off still show a change of level, and better than
                  // anything else does.
                  boolean farOff =
                      ofTurns.stream()
                          .anyMatch(
                              bias ->
                                  bias instanceof Bias.InTurns
                                      && bias.shift().size()
                                          > Math.log(ControlTuning.SIDE_BY_SIDE.ofRatio()));
                  return Stream.concat(
                          aging.finish(shortTurns && !farOff).stream(), ofTurns.stream())
                      .toList();
                }));
  }
}
