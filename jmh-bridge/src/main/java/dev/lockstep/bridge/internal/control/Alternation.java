package dev.lockstep.bridge.internal.control;

import dev.lockstep.bridge.internal.fork.ForkTuning;
import dev.lockstep.bridge.internal.fork.Stretch;
import dev.lockstep.bridge.internal.plan.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Checks the shortcuts that can be switched on and off. Each alternates with its counterpart on the
 * same forks, in the order ABBA, so that the machine's drift cancels.
 */
record Alternation(Prober prober) {
  /** One way to run the forks. */
  private interface Way extends Supplier<Map<String, Stretch>> {}

  /** Returns what turns and the pin change, given the unbroken run that has just ended. */
  List<Bias> ofTurns(Aging aging, boolean pinned) {
    Optional<Shift> shift = test(turns(pinned), () -> prober.alone(0));
    // A queue that has drained can take longer to fill than those looks lasted.
    boolean slowToRecover =
        shift.isEmpty()
            && prober.hasTime()
            && !Blocks.NONE
                .with(
                    aging.lastTurns(),
                    Prober.ends(aging.unbroken(), ForkTuning.RECOVERY_TIME),
                    (one, other) -> one.usual() / other.usual())
                .agree(ControlTuning.SIDE_BY_SIDE);
    Way alone = () -> prober.alone(slowToRecover ? ForkTuning.RECOVERY_TIME : 0);
    shift = slowToRecover ? test(turns(pinned), alone) : shift;
    List<Bias> biases = new ArrayList<>();
    Optional<Shift> ofPin =
        shift.isPresent() && pinned ? test(turns(true), turns(false)) : Optional.empty();
    ofPin.ifPresent(one -> biases.add(new Bias.Pin(one)));
    (ofPin.isPresent() ? test(turns(false), alone) : shift)
        .ifPresent(one -> biases.add(new Bias.InTurns(one, aging.unbrokenAges())));
    return biases;
  }

  /**
   * Returns what short iterations change where a fixture resets state between them. The two long
   * iterations in the middle of a step are one, which lasts as long as JMH's if the budget allows.
   */
  Optional<Bias> ofShortIterations() {
    if (prober.living().stream().map(prober::counts).noneMatch(Counts::resetsMoreOften)) {
      return Optional.empty();
    }
    long length =
        Math.min(
            Counts.JMH_TIME,
            (long) (ControlTuning.UNBROKEN_SHARE * (double) prober.suite().budgetNanos())
                / prober.waves());
    Way brief = () -> prober.sideBySide(ControlTuning.LONGEST_COMPARED_TURN, 0);
    return settle(
            blocks -> {
              Map<String, Stretch> before = brief.get();
              Map<String, Stretch> whole = Prober.ends(prober.sideBySide(length, length), 1);
              return blocks
                  .with(before, whole, Alternation::ofMeans)
                  .with(brief.get(), whole, Alternation::ofMeans);
            },
            ControlTuning.SIDE_BY_SIDE,
            ControlTuning.SIDE_BY_SIDE)
        .map(shift -> new Bias.ShortIterations(shift, length));
  }

  private Way turns(boolean pin) {
    return () -> prober.turns(pin, ControlTuning.TRIALS_IN_BLOCK);
  }

  private Optional<Shift> test(Way shortcut, Way plain) {
    return settle(
        blocks -> {
          Blocks first = blocks.with(shortcut.get(), plain.get(), Alternation::withoutStalls);
          Map<String, Stretch> again = plain.get();
          return first.with(shortcut.get(), again, Alternation::withoutStalls);
        },
        ControlTuning.USUAL,
        prober.harmless());
  }

  /** Takes steps of two blocks until a shift is shown or ruled out, or the time is up. */
  private Optional<Shift> settle(
      UnaryOperator<Blocks> step, Blocks.Tolerance tolerance, Blocks.Tolerance harmless) {
    Blocks blocks = Blocks.NONE;
    int steps = 0;
    do {
      blocks = step.apply(blocks);
      steps++;
    } while (blocks.shown(tolerance).isEmpty()
        && !blocks.agree(harmless)
        && steps < ControlTuning.MOST_STEPS
        // Two blocks can show next to nothing, so a gross shift gets two more whatever the time.
        && (prober.hasTime() || (steps == 1 && !blocks.agree(ControlTuning.SIDE_BY_SIDE))));
    return blocks.shown(tolerance);
  }

  private static double ofMeans(Stretch one, Stretch other) {
    return one.mean() / other.mean();
  }

  /** A block is too short to hold its fair share of stalls. The first round checks those. */
  private static double withoutStalls(Stretch shortcut, Stretch plain) {
    return ofMeans(Stalls.outside(shortcut, plain.best()), Stalls.outside(plain, plain.best()));
  }
}
