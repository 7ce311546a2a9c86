package dev.lockstep.bridge.internal.measure;

import dev.lockstep.bridge.internal.plan.Warmup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs one round. While a trial is measured, no other fork starts, runs or stops. */
final class RoundRunner {
  /** The yardstick's timeline reads this log. */
  private static final System.Logger LOG = System.getLogger("dev.lockstep.timeline");

  private final Conductor conductor;
  private final boolean pilot;
  private final @Nullable Control control;
  private final boolean failFast;
  private final long start;
  private final List<ForkRun> forks = new ArrayList<>();
  private final List<List<String>> orders = new ArrayList<>();
  private final List<Bias> biases = new ArrayList<>();
  private long warmupNanos;
  private long trialNanos;
  private long controlNanos;
  private long endNanos;

  /**
   * Prepares one round.
   *
   * @param control what examines a pilot's forks after their trials, if anything
   * @param failFast whether a failure ends the round
   */
  RoundRunner(Conductor conductor, boolean pilot, @Nullable Control control, boolean failFast) {
    this.conductor = conductor;
    this.pilot = pilot;
    this.control = control;
    this.failFast = failFast;
    start = conductor.now();
  }

  /**
   * Keeps all forks alive together and lets their iterations take turns.
   *
   * @param memoryBytes what the forks may take together
   */
  RoundRun byIterations(List<Member> members, boolean pin, long memoryBytes) {
    conductor.rig().keepOnly(members);
    try {
      List<Member> order = conductor.shuffled(members);
      int wave = Tuning.STARTS_PER_CPU * conductor.rig().cpus();
      for (int from = 0; from < order.size(); from += wave) {
        List<Member> starting = order.subList(from, Math.min(order.size(), from + wave));
        starting.stream().map(this::launch).toList().forEach(ForkRun::awaitStart);
        conductor.betweenTurns().run();
      }
      String crowded = warmUp(forks, memoryBytes);
      if (crowded != null) {
        forks.stream().filter(fork -> fork.life().isEmpty()).forEach(fork -> fork.fork.kill());
        hurryToEnd(forks.stream().filter(fork -> !fork.life().isEmpty()).toList());
        return ended(false, crowded);
      }
      List<ForkRun> alive = forks.stream().filter(ForkRun::wantsTurn).toList();
      boolean pinned =
          pin
              && alive.stream().filter(ForkRun::isFunction).allMatch(Coexistence::worksOnOneThread)
              && conductor.pin(alive);
      measure(alive, pinned);
      return ended(pinned, null);
    } finally {
      forks.forEach(fork -> fork.fork.kill());
    }
  }

  /** Runs whole forks one after another. Trial i is then the i-th iteration of each. */
  RoundRun byForks(List<Member> members) {
    conductor.rig().keepOnly(List.of());
    try {
      for (Member member : conductor.shuffled(members)) {
        if (!stopped()) {
          ForkRun fork = launch(member);
          fork.awaitStart();
          warmUp(List.of(fork), Long.MAX_VALUE);
          measure(List.of(fork), false);
        }
      }
      return ended(false, null);
    } finally {
      forks.forEach(fork -> fork.fork.kill());
    }
  }

  private ForkRun launch(Member member) {
    Member launched = control == null ? member : control.prepare(member);
    ForkRun fork = new ForkRun(launched, conductor.rig(), conductor.random().nextLong());
    forks.add(fork);
    return fork;
  }

  /**
   * Warms forks up on the cores that there are, and returns why they do not fit in memory, if so.
   */
  private @Nullable String warmUp(List<ForkRun> cold, long memoryBytes) {
    long before = conductor.now();
    // A warm-up of fixed length cannot make up for lost time, so its compiler gets a core too.
    boolean fixed = cold.stream().anyMatch(fork -> fork.member.warmup() instanceof Warmup.Exact);
    AtomicReference<@Nullable String> crowded = new AtomicReference<>();
    conductor.sideBySide(
        // Baselines are quick, so they go last and take the core of the first function to finish.
        cold.stream().sorted(Comparator.comparing(fork -> !fork.isFunction())).toList(),
        conductor.lanes(cold.get(0).member.fork().threads() + (fixed ? 1 : 0)),
        fork -> {
          if (crowded.get() == null) {
            fork.warmUp();
            Coexistence.outgrowsMemory(cold, memoryBytes).ifPresent(crowded::set);
          }
        });
    warmupNanos += conductor.now() - before;
    return crowded.get();
  }

  private void measure(List<ForkRun> players, boolean pinned) {
    long before = conductor.now();
    List<ForkRun> leaders = players.stream().filter(ForkRun::hasGoal).toList();
    for (int trial = 0; !stopped() && players.stream().anyMatch(ForkRun::wantsTurn); trial++) {
      boolean late = pilot && conductor.now() - before > Tuning.PILOT_TRIALS_TIME * players.size();
      if (control != null && ((late && trial > 1) || trial == Tuning.PILOT_TRIALS)) {
        long examined = conductor.now();
        biases.addAll(control.examine(conductor, players, pinned));
        controlNanos += conductor.now() - examined;
        break;
      }
      if (trial == orders.size()) {
        orders.add(new ArrayList<>());
      }
      boolean done = leaders.stream().allMatch(fork -> fork.isNearGoal() || !fork.wantsTurn());
      orders
          .get(trial)
          .addAll(
              conductor.inTurns(
                  players,
                  fork ->
                      fork.trial(
                          control == null
                              && (late || (leaders.isEmpty() ? fork.isNearCount() : done)))));
    }
    players.forEach(RoundRunner::hurry);
    long measured = conductor.now();
    trialNanos += measured - before;
    hurryToEnd(players);
    endNanos += conductor.now() - measured;
  }

  /** Lets forks tear down and end. */
  private static void hurryToEnd(List<ForkRun> ending) {
    ending.forEach(RoundRunner::hurry);
    ending.forEach(ForkRun::release);
    ending.forEach(ForkRun::awaitEnd);
  }

  private static void hurry(ForkRun fork) {
    while (fork.wantsTurn()) {
      fork.turn(Fork.Cue.HURRY);
    }
  }

  private boolean stopped() {
    return failFast && forks.stream().anyMatch(fork -> fork.failure != null);
  }

  private RoundRun ended(boolean pinned, @Nullable String crowded) {
    long wallNanos = conductor.now() - start;
    LOG.log(
        System.Logger.Level.DEBUG,
        () ->
            String.format(
                Locale.ROOT,
                "%s in ns: start %d, warm-up %d, trials %d, control %d, end %d",
                pilot ? "pilot" : "round",
                wallNanos - warmupNanos - trialNanos - endNanos,
                warmupNanos,
                trialNanos - controlNanos,
                controlNanos,
                endNanos));
    return new RoundRun(forks, orders, pinned, wallNanos, warmupNanos, trialNanos, crowded, biases);
  }
}
