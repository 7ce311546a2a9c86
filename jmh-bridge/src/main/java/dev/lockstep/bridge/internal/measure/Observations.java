package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The warnings that only the run itself can give, because the trials do not show their cause. */
final class Observations {
  /** Below this rate, collecting the garbage would take well under 1% of the time. */
  private static final double MUCH_BYTES_PER_SECOND = 100e6;

  private final Map<String, Warning> warnings = new LinkedHashMap<>();
  private final Set<String> cold = new TreeSet<>();
  private final Set<String> growing = new TreeSet<>();
  private final Set<String> interrupted = new TreeSet<>();
  private final Map<String, Allocation> allocations = new TreeMap<>();

  private record Allocation(long bytes, long nanos, long collections) {
    Allocation plus(Allocation other) {
      return new Allocation(
          bytes + other.bytes, nanos + other.nanos, collections + other.collections);
    }
  }

  void warn(String code, String message) {
    warnings.putIfAbsent(code, new Warning(code, message));
  }

  void add(RoundRun round) {
    for (ForkRun fork : round.finishedFunctions()) {
      String name = fork.member.name();
      if (WarmupWatch.growthRate(fork.trials) > 2 * WarmupWatch.QUIET_BYTES_PER_SECOND
          && fork.member.fork().mode() != Mode.SINGLE_SHOT_TIME) {
        growing.add(name);
      }
      if (fork.warmupCutShort) {
        cold.add(name);
      }
      if (fork.trials.stream().anyMatch(Iteration::interrupted)) {
        interrupted.add(name);
      }
      long nanos = fork.trials.stream().mapToLong(Iteration::wallNanos).sum();
      allocations.merge(
          name,
          new Allocation(
              fork.sum(Iteration.Activity::heapGrowth),
              nanos,
              fork.sum(Iteration.Activity::collections)),
          Allocation::plus);
    }
  }

  List<Warning> warnings() {
    List<Warning> all = new ArrayList<>(warnings.values());
    if (!cold.isEmpty()) {
      all.add(
          new Warning(
              "warmup-cut-short",
              "The warm-up of "
                  + String.join(", ", cold)
                  + " reached its share of the budget while the fork was still compiling, touching new memory or getting faster, so the times may be too high. Give a larger --budget, or fix the warm-up with --warmup and --warmup-time."));
    }
    if (!growing.isEmpty()) {
      all.add(
          new Warning(
              "memory-growing",
              "The JVM of "
                  + String.join(", ", growing)
                  + " took more than 40 MB/s of new memory during its trials. The first touch of a page is slow, so the times can be many times too high. The heap is probably still growing: warm up for longer, or fix it with -jvmArgsAppend \"-Xms1g -Xmx1g -XX:+AlwaysPreTouch\"."));
    }
    if (!interrupted.isEmpty()) {
      all.add(
          new Warning(
              "interrupted",
              "Iterations of "
                  + String.join(", ", interrupted)
                  + " ran into the timeout and were interrupted, so their times include the wait. Look for a call that blocks when the iteration ends, or raise -to."));
    }
    List<String> uncollected = new ArrayList<>();
    allocations.forEach(
        (name, allocation) -> {
          double rate = 1e9 * (double) allocation.bytes() / (double) allocation.nanos();
          if (allocation.collections() == 0 && rate > MUCH_BYTES_PER_SECOND) {
            uncollected.add(String.format(Locale.ROOT, "%s (%.0f MB/s)", name, rate / 1e6));
          }
        });
    if (!uncollected.isEmpty()) {
      all.add(
          new Warning(
              "no-collection",
              "No garbage collection ran in the trials of "
                  + String.join(", ", uncollected)
                  + ", so the cost of collecting what is allocated is missing. The rounds are short for this heap: give more --trials, or the heap size of production with -jvmArgsAppend."));
    }
    return all;
  }
}
