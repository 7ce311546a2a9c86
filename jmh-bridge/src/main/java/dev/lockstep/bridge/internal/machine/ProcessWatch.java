package dev.lockstep.bridge.internal.machine;

import java.io.File;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Watches a fork from outside, which costs the fork nothing. */
public final class ProcessWatch {
  private final ProcessHandle process;
  private final Map<String, String> threadNames = new HashMap<>();

  public ProcessWatch(ProcessHandle process) {
    this.process = process;
  }

  /** Returns the CPU time of all its threads, in steps of about 10 ms. */
  public long cpuNanos() {
    return process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }

  /** Returns how often it has touched a page for the first time, or 0 where that is not known. */
  public long pageFaults() {
    return ProcFiles.statField(process.pid() + "/stat", 10);
  }

  public Optional<Long> residentBytes() {
    return ProcFiles.bytes(process.pid() + "/status", "VmRSS");
  }

  /**
   * Returns how long the JIT compiler's threads have run or waited for a CPU. Unlike the JVM's own
   * counter, it also grows during a compilation.
   */
  public Optional<Long> compilerNanos() {
    List<String> times =
        threads(name -> name.contains("Compiler") || name.startsWith("JVMCI"))
            .map(thread -> ProcFiles.read(thread + "/schedstat"))
            .filter(text -> !text.isEmpty())
            .toList();
    return times.isEmpty()
        ? Optional.empty()
        : Optional.of(
            times.stream()
                .mapToLong(text -> ProcFiles.word(text, 0) + ProcFiles.word(text, 1))
                .sum());
  }

  /**
   * Returns the {@code /proc} folder of JMH's one worker thread. JMH names it after the benchmark,
   * and Linux keeps 15 bytes of that, of which newer JDKs fill only the first few from the start.
   */
  Optional<String> worker(String benchmark) {
    String start = benchmark.substring(0, Math.min(benchmark.length(), 6));
    List<String> found = threads(name -> name.startsWith(start)).toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  private Stream<String> threads(Predicate<String> named) {
    String folder = process.pid() + "/task/";
    String[] ids = new File("/proc/" + folder).list();
    return Arrays.stream(ids == null ? new String[0] : ids)
        .map(id -> folder + id)
        .filter(
            thread ->
                named.test(
                    threadNames.computeIfAbsent(
                        thread, unused -> ProcFiles.read(thread + "/comm"))));
  }
}
