package dev.lockstep.bridge.internal.round;

import dev.lockstep.bridge.internal.control.Bias;
import dev.lockstep.bridge.internal.control.Control;
import dev.lockstep.bridge.internal.control.ControlTuning;
import dev.lockstep.bridge.internal.fork.Coexistence;
import dev.lockstep.bridge.internal.fork.Conductor;
import dev.lockstep.bridge.internal.fork.Fork;
import dev.lockstep.bridge.internal.fork.ForkFailure;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.machine.Timeline;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.Settings.Switch;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.plan.Warmup;
import dev.lockstep.bridge.internal.round.RoundRun.Cut;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one round. While a trial is measured, no other fork starts, runs or stops. */
final class RoundRunner {

  private final Rounds rounds;
  private final SuitePlan suite;
  private final Slot slot;
  private final Lineup lineup;
  private final Conductor conductor;

  /** Whether whole forks may take over from forks that are alive together. */
  private final boolean mayFallBack;

  /** Whether the round also finds out if its forks can be alive together. */
  private final boolean onProbation;

  /** Whether slow turns end the trials early. */
  private final boolean bounded;

  private final @Nullable Control control;
  private final long start;
  private final List<ForkRun> forks = new ArrayList<>();
  private final List<List<String>> orders = new ArrayList<>();
  private final long pausedBefore;
  private @Nullable List<Bias> biases;
  private long warmupNanos;
  private long trialNanos;
  private long controlNanos;
  private long endNanos;
  private boolean pinned;

  RoundRunner(Rounds rounds, SuitePlan suite, Slot slot, Lineup lineup, Conductor conductor) {
    this.rounds = rounds;
    this.suite = suite;
    this.slot = slot;
    this.lineup = lineup;
    this.conductor = conductor;
    Settings settings = rounds.plan.request().settings();
    boolean pilot = slot.purpose() == Slot.Purpose.PILOT;
    mayFallBack = settings.interleave() == null && !lineup.wholeForks();
    onProbation = slot.first() && mayFallBack;
    bounded = pilot || (slot.purpose() == Slot.Purpose.SCREEN && !suite.hasGivenTrials());
    control =
        pilot && !settings.has(Switch.NO_CONTROL)
            ? new Control(suite, onProbation, rounds.plan.request().analysis().marginOnTime())
            : null;
    start = conductor.now();
    pausedBefore = rounds.rig.pausedNanos();
  }

  RoundRun run() {
    try {
      String conflict = lineup.wholeForks() ? byForks() : byIterations();
      if (isLate()) {
        return ended(null, Cut.DEADLINE);
      }
      boolean failed =
          conflict == null ? hasFailure() : forks.stream().anyMatch(ForkRun::failedByItself);
      return ended(conflict, failed && failsFast() ? Cut.FAILURE : null);
    } catch (CancellationException e) {
      return ended(null, Cut.CANCELLED);
    } finally {
      forks.forEach(ForkRun::kill);
    }
  }

  /**
   * Keeps all forks alive together and lets their iterations take turns. Returns their conflict.
   */
  private @Nullable String byIterations() {
    boolean rivals = onProbation && suite.functions().size() > 1;
    long memoryBytes =
        onProbation ? rounds.rig.availableBytes() / conductor.seat().company() : Long.MAX_VALUE;
    rounds.baselines.keepOnly(lineup.members());
    List<Member> order = conductor.shuffled(lineup.members());
    int wave = RoundTuning.STARTS_PER_CPU * conductor.lanes(1);
    for (int from = 0; from < order.size(); from += wave) {
      if (isLate()) {
        return null;
      }
      List<Member> starting = order.subList(from, Math.min(order.size(), from + wave));
      starting.stream()
          .map(member -> launch(member.withMayBlock(rivals)))
          .toList()
          .forEach(ForkRun::awaitStart);
      conductor.betweenTurns().run();
    }
    String crowded = warmUp(forks, memoryBytes);
    if (crowded != null) {
      forks.stream().filter(fork -> fork.life().isEmpty()).forEach(ForkRun::kill);
      hurryToEnd(forks.stream().filter(fork -> !fork.life().isEmpty()).toList());
      return crowded;
    }
    List<ForkRun> alive = forks.stream().filter(ForkRun::wantsTurn).toList();
    pinned =
        lineup.pin()
            && alive.stream().filter(ForkRun::isFunction).allMatch(Coexistence::worksOnOneThread)
            && conductor.pin(alive);
    conductor.seat().warm().arriveAndAwaitAdvance();
    if (!pinned && conductor.seat().company() > 1) {
      hurryToEnd(alive);
      return null;
    }
    measure(alive);
    if (!mayFallBack || isLate()) {
      return null;
    }
    List<ForkRun> functions =
        forks.stream().filter(fork -> fork.isFunction() && fork.failure() == null).toList();
    return (rivals && conductor.seat().company() == 1
            ? failsOnlyInCompany()
            : Optional.<String>empty())
        .or(() -> Coexistence.worksWhileWaiting(functions))
        .orElse(null);
  }

  /** Runs whole forks one after another. Trial i is then the i-th iteration of each. */
  private @Nullable String byForks() {
    rounds.baselines.keepOnly(List.of());
    for (Member member : conductor.shuffled(lineup.members())) {
      if (!stopped() && !isLate()) {
        ForkRun fork = launch(member);
        fork.awaitStart();
        warmUp(List.of(fork), Long.MAX_VALUE);
        measure(List.of(fork));
      }
    }
    return null;
  }

  private Optional<String> failsOnlyInCompany() {
    for (ForkRun fork : forks) {
      ForkFailure failure = fork.failure();
      if (failure != null && failure.suspectsOthers()) {
        List<Member> same =
            lineup.members().stream().filter(one -> one.name().equals(fork.name())).toList();
        Slot spare = new Slot(Slot.Purpose.WARMUP, 0, false);
        RoundRun alone =
            new RoundRunner(
                    rounds, suite, spare, new Lineup(same, true, false, null, List.of()), conductor)
                .run();
        if (alone.cut() == Cut.CANCELLED) {
          throw new CancellationException();
        }
        if (alone.finished().size() == alone.forks().size()) {
          return Optional.of(
              fork.name()
                  + " runs alone but failed beside the others ("
                  + failure.text().lines().findFirst().orElse("")
                  + ")");
        }
        fork.failsAloneToo(Objects.requireNonNull(alone.forks().get(0).failure()));
      }
    }
    return Optional.empty();
  }

  private ForkRun launch(Member member) {
    Member launched = control == null ? member : control.prepare(member);
    Fork fork = rounds.baselines.launch(launched, conductor.random().nextLong());
    forks.add(new ForkRun(launched, fork, conductor.deadline()));
    return forks.get(forks.size() - 1);
  }

  /**
   * Warms forks up on the cores that there are, and returns why they do not fit in memory, if so.
   */
  private @Nullable String warmUp(List<ForkRun> cold, long memoryBytes) {
    long before = conductor.now();
    // A warm-up of fixed length cannot make up for lost time, so its compiler gets a core too.
    boolean fixed = cold.stream().anyMatch(fork -> fork.member.warmup() instanceof Warmup.Exact);
    AtomicReference<@Nullable String> crowded = new AtomicReference<>();
    BooleanSupplier room =
        () -> {
          Coexistence.outgrowsMemory(cold, memoryBytes).ifPresent(crowded::set);
          return crowded.get() == null;
        };
    conductor.sideBySide(
        // Baselines are quick, so they go last and take the core of the first function to finish.
        cold.stream().sorted(Comparator.comparing(fork -> !fork.isFunction())).toList(),
        conductor.lanes(cold.get(0).member.fork().threads() + (fixed ? 1 : 0)),
        fork -> {
          if (crowded.get() == null) {
            fork.warmUp(room);
            boolean unused = room.getAsBoolean();
          }
        });
    warmupNanos += conductor.now() - before;
    return crowded.get();
  }

  private void measure(List<ForkRun> players) {
    long before = conductor.now();
    List<ForkRun> leaders = players.stream().filter(ForkRun::hasGoal).toList();
    for (int trial = 0; !stopped() && players.stream().anyMatch(ForkRun::wantsTurn); trial++) {
      boolean late =
          bounded && conductor.now() - before > RoundTuning.PILOT_TRIALS_TIME * players.size();
      if (control != null && ((late && trial > 1) || trial == ControlTuning.PILOT_TRIALS)) {
        long examined = conductor.now();
        control
            .examine(conductor, players, pinned, examined - start - controlNanos)
            .ifPresent(this::found);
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

  private void found(List<Bias> more) {
    biases = biases == null ? more : Stream.concat(biases.stream(), more.stream()).toList();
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
    return failsFast() && hasFailure();
  }

  private boolean failsFast() {
    return rounds.plan.request().jmh().shouldFailOnError().orElse(false);
  }

  private boolean hasFailure() {
    return forks.stream().anyMatch(fork -> fork.failure() != null);
  }

  /** A round whose last turn was given in time stands, however long its forks take to end. */
  private boolean isLate() {
    return forks.stream().anyMatch(ForkRun::isLate)
        || (forks.size() < lineup.members().size() && conductor.deadline().nanosLeft() == 0);
  }

  private RoundRun ended(@Nullable String conflict, @Nullable Cut cut) {
    long wallNanos = conductor.now() - start;
    Timeline.log(
        slot.purpose() == Slot.Purpose.PILOT ? "pilot" : "round",
        "start %s, warm-up %s, trials %s, control %s, end %s"
            .formatted(
                wallNanos - warmupNanos - trialNanos - endNanos,
                warmupNanos,
                trialNanos - controlNanos,
                controlNanos,
                endNanos));
    return new RoundRun(
        forks,
        orders,
        pinned,
        wallNanos,
        warmupNanos,
        trialNanos,
        biases,
        rounds.rig.pausedNanos() - pausedBefore,
        conflict,
        cut);
  }
}
