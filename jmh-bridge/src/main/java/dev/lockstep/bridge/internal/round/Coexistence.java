package dev.lockstep.bridge.internal.round;

import dev.lockstep.analysis.model.Mode;
import dev.lockstep.bridge.internal.plan.FunctionPlan;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds reasons why the forks of a suite cannot be alive together, or share one CPU. */
public final class Coexistence {

  private Coexistence() {}

  /** Returns a reason that is known before anything runs. */
  public static Optional<String> foreseen(
      SuitePlan suite, List<String> externalProfilers, long memoryBytes) {
    if (!externalProfilers.isEmpty()) {
      return Optional.of(
          "the profiler "
              + externalProfilers.get(0)
              + " watches a whole fork and would count its waiting");
    }
    if (suite.functions().size() > ForkTuning.MOST_FUNCTIONS) {
      return Optional.of(
          suite.functions().size()
              + " JVMs are too many to keep alive together (the limit is "
              + ForkTuning.MOST_FUNCTIONS
              + "; a narrower pattern selects fewer)");
    }
    double heaps =
        Stream.concat(
                suite.functions().stream().map(FunctionPlan::fork),
                suite.baselines().values().stream())
            .mapToDouble(fork -> HeapFlags.of(fork).initialBytes() + Fork.BESIDE_HEAP)
            .sum();
    return heaps > (double) memoryBytes
        ? Optional.of(memory(heaps, memoryBytes))
        : Optional.empty();
  }

  /**
   * Judges by the forks that have run, and takes the other functions to need what those do on
   * average.
   */
  public static Optional<String> outgrowsMemory(List<ForkRun> forks, long memoryBytes) {
    double typical =
        forks.stream()
            .filter(fork -> fork.isFunction() && fork.residentBytes() > 0)
            .mapToLong(fork -> fork.residentBytes())
            .average()
            .orElse(0);
    double needed =
        forks.stream()
            .mapToDouble(
                fork ->
                    fork.residentBytes() == 0 && fork.isFunction()
                        ? typical
                        : (double) fork.residentBytes())
            .sum();
    return needed > (double) memoryBytes
        ? Optional.of(memory(needed, memoryBytes))
        : Optional.empty();
  }

  /** Returns a reason that shows in the functions' forks once they have taken their trials. */
  static Optional<String> seenIn(List<ForkRun> functions) {
    return worksWhileWaiting(functions).or(() -> shareAFile(functions));
  }

  /** Returns a file that two forks read and that one of them may have overwritten for the other. */
  private static Optional<String> shareAFile(List<ForkRun> forks) {
    Map<File, String> readers = new HashMap<>();
    for (ForkRun fork : forks) {
      for (File file : fork.fork.writtenFiles()) {
        String other = readers.put(file, fork.name());
        if (other != null) {
          return Optional.of(
              "%s and %s both read the file %s, which is written while they run"
                  .formatted(other, fork.name(), file.getName()));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns a fork that worked while it waited, which is free for it and slows its rivals. */
  public static Optional<String> worksWhileWaiting(List<ForkRun> functions) {
    for (ForkRun fork : functions) {
      // A cycle can be too short for the system's count of CPU time.
      if (fork.collectsConcurrently()) {
        return Optional.of(
            fork.name() + " has a concurrent collector, whose cycles run on while it waits");
      }
      Stretch trials = fork.trials();
      long worked =
          trials.sum(Iteration.Activity::waitingCpuNanos)
              - trials.sum(Iteration.Activity::compileNanos);
      long own = trials.wallNanos();
      if (worked >= ForkTuning.CPU_TICKS
          && (double) worked > ForkTuning.IDLE_SHARE * (double) own) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "%s used %d ms of CPU while it waited, against %d ms of turns (a background thread or a collector)",
                fork.name(),
                worked / 1_000_000,
                own / 1_000_000));
      }
    }
    return Optional.empty();
  }

  /**
   * A thread that the benchmark starts would inherit the pin, and one that helps it would be left
   * out.
   */
  public static boolean worksOnOneThread(ForkRun fork) {
    int count = fork.warmup().size();
    if (fork.member.fork().threads() > 1
        || count == 0
        || fork.member.fork().mode() == Mode.SINGLE_SHOT_TIME) {
      return false;
    }
    Stretch late = fork.warmup().part(count / 2, count);
    // JMH starts its worker in the first iteration.
    return late.sum(Iteration.Activity::threadsStarted) <= (count == 1 ? 1 : 0)
        && (double) late.sum(Iteration.Activity::helperCpuNanos)
            <= ForkTuning.IDLE_SHARE * (double) late.wallNanos();
  }

  private static String memory(double needed, long available) {
    return String.format(
        Locale.ROOT,
        "together they would need %.1f GB of memory, and %.1f GB is available",
        needed / 1e9,
        (double) available / 1e9);
  }
}
