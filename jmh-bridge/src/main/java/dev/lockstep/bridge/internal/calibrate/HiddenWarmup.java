package dev.lockstep.bridge.internal.calibrate;

import dev.lockstep.bridge.internal.fork.Age;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.fork.Readiness;
import dev.lockstep.bridge.internal.round.RoundRun;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The warm-up that a growing heap hid from the pilot. Code can run three times too fast for a tenth
 * of a second between two compilations, and first touches of memory cover that up. So the first
 * round on the touched heap warms up as far as the pilot did, and shows how much of that is needed.
 *
 * @param ages the least warm-up of the next round's forks
 * @param unseen the functions whose warm-up no round has shown yet
 */
record HiddenWarmup(Map<String, Age> ages, Set<String> unseen) {
  static final HiddenWarmup NONE = new HiddenWarmup(Map.of(), Set.of());

  static HiddenWarmup after(RoundRun pilot, StartingHeap heap) {
    Set<String> unseen =
        pilot.finishedFunctions().stream()
            .filter(heap::spares)
            .map(ForkRun::name)
            .collect(Collectors.toSet());
    return new HiddenWarmup(agesOf(pilot, unseen, HiddenWarmup::asFarAsPilot), unseen);
  }

  /** Returns what is known after a further round. */
  HiddenWarmup seenIn(RoundRun round) {
    return unseen.isEmpty()
        ? this
        : new HiddenWarmup(
            agesOf(round, unseen, fork -> Readiness.reached(fork.warmup(), fork.trials())),
            Set.of());
  }

  Member appliedTo(Member member) {
    Member.Warming planned = member.warming();
    Age least = planned.least().max(ages.getOrDefault(member.name(), Age.ZERO));
    return member.with(
        new Member.Warming(planned.rule(), least, planned.limitNanos()), member.turns());
  }

  private static Map<String, Age> agesOf(
      RoundRun round, Set<String> names, Function<ForkRun, Age> age) {
    return Age.levelled(
        round.finishedFunctions().stream()
            .collect(
                Collectors.toMap(
                    ForkRun::name,
                    fork -> names.contains(fork.name()) ? age.apply(fork) : Age.ZERO)),
        round.finishedFunctions());
  }

  /** The compiler goes by calls, and the pilot's take less time when no memory is new. */
  private static Age asFarAsPilot(ForkRun fork) {
    Age warmup = fork.warmup().age();
    Age trials = fork.trials().age();
    double nanos =
        (double) warmup.operations() / (double) trials.operations() * (double) trials.nanos();
    return Age.ofTime(Math.min(warmup.nanos(), (long) nanos)).max(fork.member.warming().least());
  }
}
