package dev.lockstep.bridge.internal.schedule;

import static dev.lockstep.bridge.internal.schedule.ScriptedRig.MILLISECOND;

import dev.lockstep.bridge.internal.schedule.ScriptedRig.ScriptedFork;
import dev.lockstep.bridge.internal.schedule.ScriptedRig.Step;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** Scripts in which short rounds misread a. Unless one says otherwise, b takes 1,200 ns. */
final class Traps {
  static final long SECOND = 1000 * MILLISECOND;

  private Traps() {}

  static ScriptedRig rig(ToDoubleFunction<ScriptedFork> a) {
    return both(fork -> fork.is("a") ? a.applyAsDouble(fork) : 1200);
  }

  static ScriptedRig both(ToDoubleFunction<ScriptedFork> time) {
    return new ScriptedRig(fork -> Step.of(time.applyAsDouble(fork)));
  }

  static boolean isYoung(ScriptedFork fork) {
    return fork.ranNanos < 2500 * MILLISECOND;
  }

  /** a takes 1,000 ns, and stalls for half of each period of this counter, which is in ns. */
  static ScriptedRig stalling(long period, ToLongFunction<ScriptedFork> counter) {
    Map<ScriptedFork, Long> due = new HashMap<>();
    return rig(
        fork -> {
          long now = counter.applyAsLong(fork);
          if (now >= due.computeIfAbsent(fork, first -> now + period)) {
            due.put(fork, now + period - (now - due.get(fork)) % period);
            fork.stallNanos = period / 2;
          }
          return 1000;
        });
  }

  static ScriptedRig flushing() {
    return stalling(2 * SECOND, fork -> 1000 * fork.operations);
  }

  static ScriptedRig late() {
    return rig(fork -> isYoung(fork) ? 1400 : 900);
  }

  static ScriptedRig drainedWhileWaiting() {
    return rig(fork -> fork.hasWaited() ? 600 : 1700);
  }

  static ScriptedRig fasterWhenPinned() {
    return rig(fork -> fork.pinned ? 800 : 1600);
  }

  /** a gets slower within an iteration, until its fixture runs. */
  static ScriptedRig buildingUp() {
    return rig(fork -> 1100 * (1 + 0.25 * (double) fork.withinNanos / SECOND));
  }

  /** Of the two forks in a round one is 11% slower, and in the next round it is the other. */
  static ScriptedRig varying(ScriptedRig rig) {
    rig.otherSpeed = 1.11;
    return rig;
  }

  /** a takes 900 ns, but 1,700 after another fork's turn, and in a long iteration beside one. */
  static ScriptedRig evictedByARival() {
    return rig(
        fork -> fork.hasWaited() || (fork.withinNanos > 0 && fork.hasCompany()) ? 1700 : 900);
  }

  /** a gets faster at this age, when its compiler has done what it began at 2 s. */
  static ScriptedRig busyCompiler(long untilMillis) {
    return new ScriptedRig(
        fork -> {
          long millis = fork.ranNanos / MILLISECOND;
          boolean late = fork.is("a");
          long compile = late && millis > 2000 && millis < untilMillis ? 50 * MILLISECOND : 0;
          return new Step(!late ? 100 : millis < untilMillis ? 150 : 50, compile, 0, 0, 0, 0);
        });
  }

  static ScriptedRig lateWithOneSlowTurn() {
    AtomicInteger lateTurns = new AtomicInteger();
    return rig(
        fork -> {
          boolean slow =
              !isYoung(fork)
                  && fork.number == 0
                  && fork.pinned
                  && lateTurns.incrementAndGet() % 12 == 3;
          fork.stallNanos = slow ? 25 * MILLISECOND : 0;
          return isYoung(fork) ? 1200 : 900;
        });
  }

  static ScriptedRig lateWhileMemoryIsTouched() {
    return new ScriptedRig(
        fork -> {
          long millis = fork.is("a") ? fork.ranNanos / MILLISECOND : -1;
          boolean grows = fork.number == 0 && millis > 3000 && millis < 4000;
          return new Step(
              millis < 0 ? 1000 : millis < 2500 ? 1200 : 900, 0, grows ? 20_000_000 : 0, 0, 0, 0);
        });
  }

  static ScriptedRig queueThatIsSlowToFill() {
    Map<ScriptedFork, Long> resumed = new HashMap<>();
    return rig(
        fork -> {
          if (fork.hasWaited()) {
            resumed.put(fork, fork.ranNanos);
          }
          return fork.ranNanos - resumed.get(fork) < 600 * MILLISECOND ? 900 : 1700;
        });
  }

  /** a takes 1,333 ns with its stalls, and b 1,000 once it has run for 3 s. */
  static ScriptedRig stallBesideALateRival() {
    ScriptedRig stalls = stalling(2 * SECOND / 3, fork -> 1000 * fork.operations);
    return new ScriptedRig(
        fork ->
            fork.is("a")
                ? stalls.script.step(fork)
                : Step.of(fork.ranNanos > 3 * SECOND ? 1000 : 1600));
  }

  /** a takes 1,267 ns with its stalls, and one of those is longer. */
  static ScriptedRig manyShortStalls() {
    Map<ScriptedFork, Long> due = new HashMap<>();
    return rig(
        fork -> {
          if (fork.operations >= due.getOrDefault(fork, 300_000L)) {
            due.put(fork, fork.operations + 300_000);
            fork.stallNanos =
                (fork.number == 0 && fork.operations / 300_000 == 4 ? 260 : 80) * MILLISECOND;
          }
          return 1000;
        });
  }
}
