package dev.lockstep.bridge.internal.round;

import dev.lockstep.bridge.internal.machine.Timeline;
import dev.lockstep.bridge.internal.plan.Counts;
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
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs one round. While a trial is measured, no other fork starts, runs or stops. */
final class RoundRunner {

  private final Rounds rounds;
  private final SuitePlan suite;

  private final Lineup lineup;
  private final TurnTaker turnTaker;

  /** Whether whole forks may take over from forks that are alive together. */
  private final boolean mayFallBack;

  /** Whether the round also finds out if its forks can be alive together. */
  private final boolean onProbation;

  private final Consumer<RoundRun> beforeCheck;

  /** Drawn for each round, so that a part of a stall's cycle becomes scatter and no bias. */
  private final long unbrokenNanos;

  private final long start;
  private final List<ForkRun> forks = new ArrayList<>();
  private final List<List<String>> orders = new ArrayList<>();
  private final long pausedBefore;
  private RoundRun.@Nullable Checked checked;
  private long warmupNanos;
  private long trialNanos;
  private long endNanos;
  private boolean pinned;

  RoundRunner(
      Rounds rounds,
      SuitePlan suite,
      Slot slot,
      Lineup lineup,
      TurnTaker turnTaker,
      Consumer<RoundRun> beforeCheck) {
    this.rounds = rounds;
    this.suite = suite;
    this.lineup = lineup;
    this.turnTaker = turnTaker;
    this.beforeCheck = beforeCheck;
    mayFallBack = rounds.plan.request().settings().interleave == null && !lineup.wholeForks();
    onProbation = slot.first() && mayFallBack;
    unbrokenNanos =
        lineup.unbroken()
            ? (long) ((double) SuitePlan.UNBROKEN_NANOS * turnTaker.random().nextDouble(1, 1.5))
            : 0;
    start = turnTaker.now();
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
        onProbation ? rounds.rig.availableBytes() / turnTaker.cpuShare().company() : Long.MAX_VALUE;
    rounds.baselines.keepOnly(lineup.members());
    List<Member> order = turnTaker.shuffled(lineup.members());
    // Starting a JVM waits for files about half of the time.
    int wave = 2 * turnTaker.lanes(1);
    for (int from = 0; from < order.size(); from += wave) {
      if (isLate()) {
        return null;
      }
      List<Member> starting = order.subList(from, Math.min(order.size(), from + wave));
      starting.stream()
          .map(member -> launch(member.withProbation(rivals)))
          .toList()
          .forEach(ForkRun::awaitStart);
      turnTaker.betweenTurns().run();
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
            && turnTaker.pin(alive);

    if (!pinned && turnTaker.cpuShare().company() > 1) {
      hurryToEnd(alive);
      return null;
    }
    measure(alive, start);
    if (!mayFallBack || isLate()) {
      return null;
    }
    List<ForkRun> functions =
        forks.stream().filter(fork -> fork.isFunction() && fork.failure() == null).toList();
    return (rivals && turnTaker.cpuShare().company() == 1
            ? failsOnlyInCompany()
            : Optional.<String>empty())
        .or(() -> Coexistence.seenIn(functions))
        .orElse(null);
  }

  /** Runs whole forks one after another. Trial i is then the i-th iteration of each. */
  private @Nullable String byForks() {
    rounds.baselines.keepOnly(List.of());
    for (Member member : turnTaker.shuffled(lineup.members())) {
      if (!stopped() && !isLate()) {
        long launched = turnTaker.now();
        ForkRun fork = launch(member);
        fork.awaitStart();
        warmUp(List.of(fork), Long.MAX_VALUE);
        measure(List.of(fork), launched);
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
                    rounds,
                    suite,
                    spare,
                    new Lineup(same, true, false, false, false),
                    turnTaker,
                    beforeCheck)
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
    Member launched = member.with(turns(member));
    Fork fork = rounds.baselines.launch(launched, turnTaker.random().nextLong());
    forks.add(new ForkRun(launched, fork, turnTaker.deadline()));
    return forks.get(forks.size() - 1);
  }

  /**
   * A fork that runs unbroken ends by its count. Any other has turns to spare, unless their number
   * is given.
   */
  private Member.Turns turns(Member member) {
    Member.Turns planned = member.turns();
    if (!lineup.unbroken()) {
      return lineup.check()
          ? new Member.Turns(planned.most() + ForkTuning.MOST_TURNS, planned.timeNanos())
          : planned;
    }
    if (member.fork().isBaseline()) {
      return planned;
    }
    long time = isLengthOpen(member) ? unbrokenNanos : Math.max(1, planned.timeNanos());
    return new Member.Turns((int) ((unbrokenNanos + time - 1) / time), time);
  }

  private boolean isLengthOpen(Member member) {
    Counts counts = suite.counts(member.name());
    return counts != null && counts.trialTimeNanos() == null;
  }

  /**
   * Warms forks up on the cores that there are, and returns why they do not fit in memory, if so.
   */
  private @Nullable String warmUp(List<ForkRun> cold, long memoryBytes) {
    long before = turnTaker.now();
    // A warm-up of fixed length cannot make up for lost time, so its compiler gets a core too.
    boolean fixed = cold.stream().anyMatch(fork -> fork.member.warmup() instanceof Warmup.Exact);
    AtomicReference<@Nullable String> crowded = new AtomicReference<>();
    BooleanSupplier room =
        () -> {
          Coexistence.outgrowsMemory(cold, memoryBytes).ifPresent(crowded::set);
          return crowded.get() == null;
        };
    // Baselines are quick, so they go last and take the core of the first function to finish.
    List<ForkRun> order =
        cold.stream().sorted(Comparator.comparing(fork -> !fork.isFunction())).toList();
    int lanes = turnTaker.lanes(cold.get(0).member.fork().threads() + (fixed ? 1 : 0));
    turnTaker.sideBySide(order, lanes, fork -> fork.warmUp(room));
    List<ForkRun> open =
        cold.stream().filter(fork -> isLengthOpen(fork.member) && !lineup.unbroken()).toList();
    long length = TrialLength.of(open, lineup.wholeForks(), rounds.rig.cpus());
    turnTaker.sideBySide(
        order,
        lanes,
        fork -> {
          if (room.getAsBoolean()) {
            fork.endWarmUp(open.contains(fork) ? length : fork.trialNanos());
          }
        });
    warmupNanos += turnTaker.now() - before;
    return room.getAsBoolean() ? null : crowded.get();
  }

  /**
   * Takes the trials of warm forks that were launched at this moment, checks them, and ends them.
   */
  private void measure(List<ForkRun> players, long launched) {
    long before = turnTaker.now();
    if (lineup.unbroken()) {
      unbroken(players);
    } else {
      inTurns(players, before - launched);
    }
    trialNanos += turnTaker.now() - before;
    if (lineup.check()) {
      check(players);
    }
    long measured = turnTaker.now();
    hurryToEnd(players);
    endNanos += turnTaker.now() - measured;
  }

  /**
   * Turns last about half as long as it took to get the forks ready, unless their number is given.
   */
  private void inTurns(List<ForkRun> players, long readyNanos) {
    long before = turnTaker.now();
    int given =
        lineup.members().stream().mapToInt(member -> member.turns().most()).max().orElseThrow();
    // The last two trials end a fork that is not checked.
    int closing = lineup.check() ? 0 : 2;
    for (int trial = 0; !stopped() && players.stream().anyMatch(ForkRun::wantsTurn); trial++) {
      long spent = turnTaker.now() - before;
      long each =
          trial > 0
              ? spent / trial
              : players.stream().mapToLong(fork -> fork.warmup().last(1).measuredNanos()).sum();
      int count = trial + closing;
      boolean enough =
          suite.hasGivenTrials()
              ? lineup.check() && count >= given
              : count >= RoundTuning.MOST_TRIALS
                  || (count >= RoundTuning.FEWEST_TRIALS && spent >= readyNanos / 2)
                  || (count >= 2 && each * count >= slowTrialsLimit(players));
      if (enough && lineup.check()) {
        return;
      }
      note(trial, turnTaker.inTurns(players, fork -> fork.trial(enough)));
    }
  }

  /** Returns the time after which slow trials end, however few they are. */
  private long slowTrialsLimit(List<ForkRun> players) {
    return Math.max(
        suite.stepNanos() / (lineup.wholeForks() ? suite.functions().size() : 1),
        RoundTuning.LONG_TRIAL_TIME * RoundTuning.FEWEST_TRIALS * players.size());
  }

  /**
   * Runs the functions side by side as far as they fit, in random groups, and then the baselines.
   */
  private void unbroken(List<ForkRun> players) {
    int width = turnTaker.width(pinned);
    if (pinned) {
      turnTaker.unpin(players);
      pinned = false;
    }
    List<ForkRun> functions =
        turnTaker.shuffled(players).stream().filter(ForkRun::isFunction).toList();
    for (int from = 0; from < functions.size() && !stopped(); from += width) {
      turnTaker.unbroken(
          functions.subList(from, Math.min(functions.size(), from + width)),
          unbrokenNanos,
          fork -> {
            while (fork.wantsTurn()) {
              fork.trial(false);
            }
          });
    }
    for (ForkRun fork : functions) {
      IntStream.range(0, fork.trials().size()).forEach(trial -> note(trial, List.of(fork.name())));
    }
    for (int trial = 0; trial < Math.max(1, orders.size()); trial++) {
      note(trial, turnTaker.inTurns(players, baseline -> baseline.trial(false)));
    }
  }

  private void note(int trial, List<String> order) {
    if (trial == orders.size()) {
      orders.add(new ArrayList<>());
    }
    orders.get(trial).addAll(order);
  }

  private void check(List<ForkRun> players) {
    List<ForkRun> functions =
        players.stream().filter(fork -> fork.isFunction() && fork.wantsTurn()).toList();
    Check check =
        new Check(
            suite, turnTaker, functions, pinned, rounds.plan.request().analysis().marginOnTime());
    RoundRun soFar = soFar(null, null);
    boolean runsAgain =
        !soFar.pinnedStarters().isEmpty()
            || (mayFallBack && Coexistence.seenIn(functions).isPresent());
    if (stopped() || runsAgain || !check.applies()) {
      return;
    }
    beforeCheck.accept(soFar);
    turnTaker.betweenTurns().run();
    long before = turnTaker.now();
    RoundRun.Checked earlier = Objects.requireNonNullElse(checked, new RoundRun.Checked(0, null));
    // Whole forks are checked one by one, and one bias is enough to run the round again.
    Bias bias = earlier.bias() != null ? earlier.bias() : check.run().orElse(null);
    checked = new RoundRun.Checked(earlier.nanos() + turnTaker.now() - before, bias);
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
        || (forks.size() < lineup.members().size() && turnTaker.deadline().nanosLeft() == 0);
  }

  private RoundRun ended(@Nullable String conflict, @Nullable Cut cut) {
    RoundRun round = soFar(conflict, cut);
    Timeline.log(
        "round",
        "start %s, warm-up %s, trials %s, check %s, end %s"
            .formatted(
                round.ownNanos() - warmupNanos - trialNanos - endNanos,
                warmupNanos,
                trialNanos,
                round.wallNanos() - round.ownNanos(),
                endNanos));
    return round;
  }

  private RoundRun soFar(@Nullable String conflict, @Nullable Cut cut) {
    return new RoundRun(
        forks,
        orders,
        pinned,
        turnTaker.now() - start,
        checked,
        rounds.rig.pausedNanos() - pausedBefore,
        conflict,
        cut);
  }
}
