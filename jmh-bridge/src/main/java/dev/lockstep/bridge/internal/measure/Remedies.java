package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.plan.Counts;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.plan.Warmup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Turns the pilot into the schedule of the rounds. Each bias that the control found is remedied,
 * unless a flag forbids that or the budget has no room for it.
 *
 * @param before the pilot's schedule
 * @param interleaveGiven whether a flag says what takes turns
 * @param margin the gate's margin, or 0
 */
record Remedies(
    SuitePlan suite,
    RoundRun pilot,
    Schedule before,
    StartingHeap heap,
    boolean interleaveGiven,
    double margin,
    int cpus) {

  /** Returns the schedule for rounds that have {@code nanosLeft} of the budget. */
  Schedule schedule(List<Bias> found, long nanosLeft) {
    // A function can still have failed after the control had judged it.
    List<String> finished = pilot.finishedFunctions().stream().map(ForkRun::name).toList();
    List<Bias> biases =
        found.stream().filter(bias -> finished.contains(bias.change().name())).toList();
    List<Bias> mended = biases.stream().filter(bias -> obstacle(bias).isEmpty()).toList();
    RoundPace plain = pace(List.of(), nanosLeft);
    RoundPace pace = mended.isEmpty() ? plain : pace(mended, nanosLeft);
    double added = SuitePlan.FEWEST_ROUNDS * (pace.roundNanos() - plain.roundNanos());
    // Enough for the pilot again, and for twice the rounds that an early verdict needs at least.
    double enough =
        (double) (suite.budgetNanos() - nanosLeft) * 2
            + 2 * SuitePlan.FEWEST_ROUNDS * pace.roundNanos();
    double room = (double) nanosLeft + Tuning.OVERRUN_SHARE * (double) suite.budgetNanos();
    if (suite.rounds() == null && added > Math.max(0, room)) {
      mended = mended.stream().filter(Bias.Pin.class::isInstance).toList();
      pace = plain;
    }
    List<Warning> warnings = new ArrayList<>();
    if (!mended.isEmpty()) {
      warnings.add(
          Warnings.scheduleChanged(names(mended), mended.stream().map(Remedies::clause).toList()));
    }
    List<Bias> left = new ArrayList<>(biases);
    left.removeAll(mended);
    double all = biases.stream().mapToDouble(bias -> bias.change().size()).sum();
    boolean misleading = left.stream().anyMatch(bias -> mayMislead(bias.change().name(), all));
    left.stream()
        .max(Comparator.comparingDouble(bias -> bias.change().size()))
        .ifPresent(worst -> warnings.add(unmended(worst, misleading, enough)));
    return new Schedule(
        before.members().stream().map(pace::paced).toList(),
        demands(mended).wholeForks() ? Config.Interleave.FORKS : before.interleave(),
        before.pin() && mended.stream().noneMatch(Bias.Pin.class::isInstance),
        warnings);
  }

  /**
   * Returns a bias if a round in turns paid another price for its stalls than the unbroken run did,
   * as where they follow the clock.
   */
  static Optional<Bias> checkStalls(List<Bias> biases, RoundRun round) {
    for (ForkRun fork : round.finishedFunctions()) {
      for (Bias bias : biases) {
        if (bias instanceof Bias.RareStalls rare
            && rare.name().equals(fork.name())
            && fork.hasGoal()) {
          double unbroken = rare.stalls().cost();
          double inTurns = fork.trials().mean() / fork.trials().usual() - 1;
          if (inTurns > Tuning.OTHER_STALL_COST * unbroken
              || unbroken > Tuning.OTHER_STALL_COST * inTurns) {
            return Optional.of(
                new Bias.InTurns(
                    new SpeedChange(fork.name(), (1 + inTurns) / (1 + unbroken)), Map.of()));
          }
        }
      }
    }
    return Optional.empty();
  }

  private Warning unmended(Bias bias, boolean misleading, double enoughNanos) {
    String remedy =
        obstacle(bias)
            .orElse("Give --budget " + (long) Math.ceil(enoughNanos / 1e10) * 10 + "s or more.");
    return misleading
        ? Warnings.scheduleUntrusted(names(List.of(bias)), bias.cause(), remedy)
        : Warnings.scheduleBiased(bias.change().name(), bias.cause(), remedy);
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
    return new RoundPace.Demands(wholeForks, ages, stalls);
  }

  /** Returns advice if a flag stands in the way of the remedy. */
  private Optional<String> obstacle(Bias bias) {
    Counts counts = Objects.requireNonNull(suite.counts(bias.change().name()));
    if (bias instanceof Bias.LateLevel late && !late.steady()) {
      return Optional.of(
          "Its speed was still changing: reset its state in a fixture, or give a larger --budget.");
    }
    String flag = "";
    if (counts.warmup() instanceof Warmup.Exact exact
        && bias.warmupNanos() > exact.mostIterations() * exact.timeNanos()) {
      flag = "--warmup (-wi)";
    } else if (bias instanceof Bias.RareStalls && counts.trials() != null) {
      flag = "--trials (-i)";
    } else if (bias instanceof Bias.InTurns && interleaveGiven) {
      flag = "--interleave";
    }
    return flag.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Leave out " + flag + ", or give --no-control to measure this way all the same.");
  }

  /** A verdict stands only if no ratio is within twice the biases of 1, or of the gate's margin. */
  private boolean mayMislead(String name, double size) {
    // A stall in the pilot's few trials moves their mean, and frequent ones move their median.
    return hasNearRival(name, size, Stretch::mean) || hasNearRival(name, size, Stretch::usual);
  }

  private boolean hasNearRival(String name, double size, ToDoubleFunction<Stretch> speed) {
    Map<String, Double> logs = new HashMap<>();
    pilot
        .finishedFunctions()
        .forEach(fork -> logs.put(fork.name(), Math.log(speed.applyAsDouble(fork.trials()))));
    Double own = logs.remove(name);
    return own != null
        && logs.values().stream()
            .anyMatch(
                rival -> Math.abs(rival - own) <= Tuning.BIAS_MARGIN * size + Math.log1p(margin));
  }

  private static String clause(Bias bias) {
    return bias.remedy() + ", because " + bias.cause();
  }

  private static List<String> names(List<Bias> biases) {
    return biases.stream().map(bias -> bias.change().name()).distinct().toList();
  }
}
