package dev.lockstep.bridge.internal.host;

import dev.lockstep.agent.Message;
import dev.lockstep.bridge.internal.machine.ProcessWatch;
import dev.lockstep.bridge.internal.measure.Iteration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the totals of a fork, its own and the system's, into what happened in each turn. */
final class ActivityMeter {
  private final @Nullable ProcessWatch watch;
  private final Map<String, Long> totals = new HashMap<>();
  private long cpuAtGate;
  private long waitingCpu;

  ActivityMeter(@Nullable ProcessWatch watch) {
    this.watch = watch;
  }

  /** Call just before a measured turn. */
  void leavingGate() {
    waitingCpu = watch == null || cpuAtGate == 0 ? 0 : Math.max(0, watch.cpuNanos() - cpuAtGate);
  }

  /** Call when the fork is back at its gate. */
  Iteration.Activity atGate(Message atGate, boolean warmingUp) {
    long compile = 1_000_000 * growth(atGate, "compileMillis");
    // The system's count includes a compilation that is under way, but is dearer to read. In the
    // trials only the sum matters, so it is read once, after the last.
    if (watch != null && (warmingUp || atGate.text("next").equals("end"))) {
      compile = watch.compilerNanos().map(total -> growth("compilerNanos", total)).orElse(compile);
    } else if (totals.containsKey("compilerNanos")) {
      compile = 0;
    }
    // The wait before the first trial is not counted: other forks were still warming up.
    cpuAtGate = watch == null || warmingUp ? 0 : watch.cpuNanos();
    return new Iteration.Activity(
        compile,
        watch == null ? 0 : growth("resident", watch.residentBytes().orElse(0L)),
        growth(atGate, "collections"),
        growth(atGate, "concurrentCycles"),
        growth(atGate, "heapUsed"),
        growth(atGate, "threadsStarted"),
        growth(atGate, "helperCpu"),
        waitingCpu,
        watch == null ? 0 : growth("preempted", watch.preemptedNanos()));
  }

  long footprintBytes() {
    long besideHeap = 100_000_000;
    return Optional.ofNullable(watch)
        .flatMap(ProcessWatch::residentBytes)
        .orElse(totals.getOrDefault("heapUsed", 0L) + besideHeap);
  }

  private long growth(Message atGate, String key) {
    return atGate.has(key) ? growth(key, atGate.number(key)) : 0;
  }

  private long growth(String key, long total) {
    Long before = totals.put(key, total);
    return before == null ? 0 : Math.max(0, total - before);
  }
}
