package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.round.Coexistence;
import dev.lockstep.bridge.internal.round.ForkRun;
import dev.lockstep.bridge.internal.round.ForkTuning;
import dev.lockstep.bridge.internal.round.Iteration;
import dev.lockstep.bridge.internal.round.Lineup;
import dev.lockstep.bridge.internal.round.RoundRun;
import dev.lockstep.bridge.internal.round.Stretch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/** The warnings that only the run itself can give, because the trials do not show their cause. */
final class Observations {
  /** Below this rate of allocation, collecting would take well under 1% of the time. */
  private static final double MUCH_GARBAGE_PER_SECOND = 100e6;

  /**
   * Trials that miss collections which take less of the time than this miss nothing that counts.
   */
  private static final double CHEAP_COLLECTION = 0.01;

  /**
   * The slowest that a virtual machine is taken to touch new memory. Bare metal is ten times as
   * fast.
   */
  private static final double TOUCHED_BYTES_PER_SECOND = 200e6;

  /** JMH's unit for the result of a profiler that has only text. */
  private static final String NO_UNIT = "---";

  private final Map<String, Warning> warnings = new LinkedHashMap<>();
  private final Set<String> cold = new TreeSet<>();
  private final Set<String> growing = new TreeSet<>();
  private final Set<String> interrupted = new TreeSet<>();
  private final Map<String, Allocation> allocations = new TreeMap<>();

  private final Map<String, Double> collectionShares = new TreeMap<>();

  private record Allocation(long bytes, long newBytes, long nanos, long collections) {
    Allocation plus(Allocation other) {
      return new Allocation(
          bytes + other.bytes,
          newBytes + other.newBytes,
          nanos + other.nanos,
          collections + other.collections);
    }

    /** Returns the most of the time that touching new memory can have taken. */
    double touchingShare() {
      return 1e9 * (double) newBytes / (double) nanos / TOUCHED_BYTES_PER_SECOND;
    }
  }

  /** Forgets what the trials so far gave reason to warn of. */
  void dropTimes() {
    List.of(cold, growing, interrupted).forEach(Set::clear);
    warnings.clear();
    allocations.clear();
  }

  private void warn(Warning warning) {
    warnings.putIfAbsent(warning.code(), warning);
  }

  /** Only the forks of the check live long enough to show what collecting costs. */
  void addChecked(RoundRun round) {
    for (ForkRun fork : round.finishedFunctions()) {
      Stretch late = fork.life().last(fork.life().wallNanos() / 2);
      if (late.sum(Iteration.Activity::collections) > 0) {
        collectionShares.put(
            fork.name(),
            (double) late.sum(Iteration.Activity::collectionNanos) / (double) late.wallNanos());
      }
    }
  }

  void add(RoundRun round, Lineup lineup) {
    if (!lineup.wholeForks()) {
      Coexistence.worksWhileWaiting(round.finishedFunctions())
          .map(Warnings::busyWhileWaiting)
          .ifPresent(this::warn);
    }
    for (ForkRun fork : round.finishedFunctions()) {
      String name = fork.name();
      Stretch trials = fork.trials();
      if (trials.isGrowing() && fork.member.fork().mode() != Mode.SINGLE_SHOT_TIME) {
        growing.add(name);
      }
      List<String> texts =
          fork.readings().secondary().entrySet().stream()
              .filter(metric -> metric.getValue().unit().equals(NO_UNIT))
              .map(Map.Entry::getKey)
              .sorted()
              .toList();
      if (!texts.isEmpty()) {
        warn(Warnings.profilerText(texts));
      }
      if (fork.warmupCutShort()) {
        cold.add(name);
      }
      if (trials.iterations().stream().anyMatch(Iteration::interrupted)) {
        interrupted.add(name);
      }
      allocations.merge(
          name,
          new Allocation(
              trials.sum(Iteration.Activity::heapGrowth),
              trials.sum(Iteration.Activity::residentGrowth),
              trials.wallNanos(),
              trials.sum(Iteration.Activity::collections)),
          Allocation::plus);
    }
  }

  List<Warning> warnings() {
    List<Warning> all = new ArrayList<>(warnings.values());
    if (!cold.isEmpty()) {
      all.add(Warnings.warmupCutShort(cold));
    }
    if (!growing.isEmpty()) {
      all.add(
          Warnings.memoryGrowing(
              growing,
              ForkTuning.GROWING_BYTES_PER_SECOND,
              errorFactor(
                  growing, name -> Objects.requireNonNull(allocations.get(name)).touchingShare())));
    }
    if (!interrupted.isEmpty()) {
      all.add(Warnings.interrupted(interrupted));
    }
    Map<String, Double> uncollected = new TreeMap<>();
    allocations.forEach(
        (name, allocation) -> {
          double rate = 1e9 * (double) allocation.bytes() / (double) allocation.nanos();
          if (allocation.collections() == 0
              && collectionShare(name) >= CHEAP_COLLECTION
              && rate > MUCH_GARBAGE_PER_SECOND) {
            uncollected.put(name, rate);
          }
        });
    if (!uncollected.isEmpty()) {
      all.add(
          Warnings.noCollection(
              uncollected, errorFactor(uncollected.keySet(), this::collectionShare)));
    }
    return all;
  }

  /** Returns the share of a long run that collecting takes. It can be all, unless that was seen. */
  private double collectionShare(String function) {
    return collectionShares.getOrDefault(function, 1.0);
  }

  /**
   * Returns how far times are off that hold a cost of these shares wrongly, or NaN if nothing
   * bounds that.
   */
  private static double errorFactor(Set<String> functions, ToDoubleFunction<String> share) {
    double most = functions.stream().mapToDouble(share).max().orElse(0);
    return most < 1 ? 1 / (1 - most) : Double.NaN;
  }
}
