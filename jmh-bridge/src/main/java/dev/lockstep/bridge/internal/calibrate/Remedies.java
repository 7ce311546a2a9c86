package dev.lockstep.bridge.internal.calibrate;

import dev.lockstep.analysis.internal.warning.Warnings;
import dev.lockstep.bridge.internal.control.Bias;
import dev.lockstep.bridge.internal.control.Generations;
import dev.lockstep.bridge.internal.control.Shift;
import dev.lockstep.bridge.internal.control.Stalls;
import dev.lockstep.bridge.internal.fork.Age;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.plan.Counts;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.plan.Warmup;
import dev.lockstep.bridge.internal.round.Lineup;
import dev.lockstep.bridge.internal.round.RoundRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns the pilot into the schedule of the rounds. A bias that could change a verdict is remedied,
 * unless a flag forbids that or the budget has no room for it.
 *
 * @param before the pilot's lineup
 * @param found what the control has found
 * @param urgent whether a round has shown the functions closer together than the pilot did
 * @param generations the pilot's old forks, and the rounds since
 */
record Remedies(
    Request request,
    SuitePlan suite,
    RoundRun pilot,
    Lineup before,
    StartingHeap heap,
    int cpus,
    List<Bias> found,
    boolean urgent,
    Generations generations) {

  /** Returns the schedule for rounds that have {@code nanosLeft} of the budget. */
  Schedule schedule(HiddenWarmup hiddenWarmup, long nanosLeft) {
    // A function can still have failed after the control had judged it.
    List<String> finished = pilot.finishedFunctions().stream().map(ForkRun::name).toList();
    List<Bias> biases =
        found.stream().filter(bias -> finished.contains(bias.shift().name())).toList();
    double margin = request.analysis().marginOnTime();
    double reach =
        CalibrateTuning.BIAS_MARGIN * biases.stream().mapToDouble(bias -> bias.shift().size()).sum()
            + Math.log1p(margin);
    // The time of a lone function is all that is asked of it.
    boolean matters =
        urgent
            || finished.size() == 1
            || names(biases).stream().anyMatch(name -> Unmended.hasNearRival(pilot, name, reach));
    List<Bias> mended = biases.stream().filter(bias -> obstacle(bias).isEmpty()).toList();
    RoundPace plain = pace(List.of(), nanosLeft);
    RoundPace pace = mended.isEmpty() ? plain : pace(mended, nanosLeft);
    double needed = SuitePlan.FEWEST_ROUNDS * pace.roundNanos();
    // Enough for the pilot again, and for twice the rounds that an early verdict needs at least.
    double enough = 2 * ((double) (suite.budgetNanos() - nanosLeft) + needed);
    double room = (double) nanosLeft + CalibrateTuning.OVERRUN_SHARE * (double) suite.budgetNanos();
    String advice = "Give --budget " + (long) Math.ceil(enough / 1e10) * 10 + "s or more";
    if (!matters
        || (suite.rounds() == null
            && needed
                > Math.max(
                    room,
                    (1 + CalibrateTuning.OVERRUN_SHARE)
                        * SuitePlan.FEWEST_ROUNDS
                        * plain.roundNanos()))) {
      // Dropping the pin costs nothing.
      mended = mended.stream().filter(Bias.Pin.class::isInstance).toList();
      pace = plain;
    }
    List<Bias> left = new ArrayList<>(biases);
    left.removeAll(mended);
    String remedy =
        matters
            ? advice
                + ": this one has no room for %s rounds that mend it."
                    .formatted(SuitePlan.FEWEST_ROUNDS)
            : "Give --as-annotated to measure as plain JMH does.";
    Remedies putOff =
        matters
            ? null
            : new Remedies(request, suite, pilot, before, heap, cpus, found, true, generations);
    return new Schedule(
        new Lineup(
            before.members().stream().map(pace::paced).toList(),
            demands(mended).wholeForks(),
            before.pin() && mended.stream().noneMatch(Bias.Pin.class::isInstance),
            before.conflict(),
            before.starters()),
        hiddenWarmup,
        matters || found.isEmpty() ? this : null,
        mended.isEmpty()
            ? null
            : Warnings.scheduleChanged(
                names(mended), mended.stream().map(Remedies::clause).toList()),
        left.stream()
            .max(Comparator.comparingDouble(bias -> bias.shift().size()))
            .map(
                worst ->
                    new Unmended(
                            names(
                                left.stream()
                                    .filter(
                                        bias ->
                                            !(bias instanceof Bias.LateLevel late && late.shared()))
                                    .toList()),
                            worst,
                            obstacle(worst).orElse(remedy),
                            reach,
                            urgent,
                            putOff)
                        .seenIn(pilot))
            .orElse(null),
        (long) pace.roundNanos());
  }

  /**
   * Returns further remedies if a round in turns paid another price for its stalls than the
   * unbroken run did, as where they follow the clock.
   */
  @Nullable Remedies disprovedBy(RoundRun round) {
    for (ForkRun fork : round.finishedFunctions()) {
      for (Bias bias : found) {
        if (bias instanceof Bias.RareStalls rare
            && rare.name().equals(fork.name())
            && fork.hasGoal()) {
          double unbroken = rare.stalls().cost();
          double inTurns = fork.trials().mean() / fork.trials().usual() - 1;
          if (inTurns > CalibrateTuning.OTHER_STALL_COST * unbroken
              || unbroken > CalibrateTuning.OTHER_STALL_COST * inTurns) {
            List<Bias> all = new ArrayList<>(found);
            all.add(
                new Bias.InTurns(new Shift(fork.name(), (1 + inTurns) / (1 + unbroken)), Map.of()));
            return new Remedies(
                request, suite, pilot, before, heap, cpus, all, urgent, generations);
          }
        }
      }
    }
    return null;
  }

  /** Returns what is left to watch after a round: nothing where a remedy has stood its first. */
  @Nullable Remedies after(RoundRun round) {
    return found.isEmpty()
        ? new Remedies(
            request,
            suite,
            pilot,
            before,
            heap,
            cpus,
            found,
            urgent,
            generations.with(round.finishedFunctions()))
        : null;
  }

  /**
   * Returns the remedies for a late speed, if the rounds rank two functions otherwise than the
   * pilot's old forks did.
   */
  @Nullable Remedies reversed() {
    return generations
        .reversal()
        .map(
            bias ->
                new Remedies(
                    request, suite, pilot, before, heap, cpus, List.of(bias), true, generations))
        .orElse(null);
  }

  private RoundPace pace(List<Bias> mended, long nanosLeft) {
    return new RoundPace(suite, pilot, demands(mended), heap, cpus, nanosLeft);
  }

  private RoundPace.Demands demands(List<Bias> mended) {
    Map<String, Age> ages = new HashMap<>();
    Map<String, Stalls> stalls = new HashMap<>();
    for (Bias bias : mended) {
      bias.ages().forEach((name, age) -> ages.merge(name, age, Age::max));
      if (bias instanceof Bias.RareStalls rare) {
        stalls.put(rare.name(), rare.stalls());
      }
    }
    boolean wholeForks =
        before.wholeForks() || mended.stream().anyMatch(Bias.InTurns.class::isInstance);
    return new RoundPace.Demands(
        wholeForks, ages, stalls, mended.stream().anyMatch(Bias.ShortIterations.class::isInstance));
  }

  /** Returns advice if a flag stands in the way of the remedy. */
  private Optional<String> obstacle(Bias bias) {
    Counts counts = Objects.requireNonNull(suite.counts(bias.shift().name()));
    if (bias instanceof Bias.LateLevel late && !late.steady()) {
      return Optional.of(
          "It was still changing when the control had spent its third of the budget. Reset its state in a fixture, or give a larger --budget if it settles later.");
    }
    String flag = "";
    if (counts.warmup() instanceof Warmup.Exact exact
        && bias.warmupNanos() > exact.mostIterations() * exact.timeNanos()) {
      flag = "--warmup (-wi)";
    } else if (bias instanceof Bias.RareStalls && counts.trials() != null) {
      flag = "--trials (-i)";
    } else if (bias instanceof Bias.InTurns && request.settings().interleave() != null) {
      flag = "--interleave";
    }
    return flag.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Leave out " + flag + ", or give --no-control to measure this way all the same.");
  }

  private static String clause(Bias bias) {
    return bias.remedy() + ", because " + bias.cause();
  }

  private static List<String> names(List<Bias> biases) {
    return biases.stream().map(bias -> bias.shift().name()).distinct().toList();
  }
}
