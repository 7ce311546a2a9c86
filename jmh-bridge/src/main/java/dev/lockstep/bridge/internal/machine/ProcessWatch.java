package dev.lockstep.bridge.internal.machine;

import java.io.File;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Watches a fork from outside, which costs the fork nothing. */
public final class ProcessWatch {
  private static final long LOOK_NANOS = 2_000_000;

  private final ProcessHandle process;
  private List<String> workers = List.of();
  private final Map<String, String> threadNames = new HashMap<>();

  public ProcessWatch(ProcessHandle process) {
    this.process = process;
  }

  /** Returns the CPU time of all its threads, in steps of about 10 ms. */
  public long cpuNanos() {
    return process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }

  /**
   * Returns how long JMH's threads have been ready to run without a CPU, or 0 where that is not
   * known.
   */
  public long preemptedNanos() {
    return workers.stream()
        .mapToLong(thread -> ProcFiles.word(ProcFiles.read(thread + "/schedstat"), 1))
        .sum();
  }

  public Optional<Long> residentBytes() {
    return ProcFiles.bytes(process.pid() + "/status", "VmRSS");
  }

  /**
   * Returns how long the JIT compiler's threads have run or waited for a CPU. Unlike the JVM's own
   * counter, it also grows during a compilation.
   */
  public Optional<Long> compilerNanos() {
    return compilers()
        .map(thread -> ProcFiles.read(thread + "/schedstat"))
        .filter(text -> !text.isEmpty())
        .map(text -> ProcFiles.word(text, 0) + ProcFiles.word(text, 1))
        .reduce(Long::sum);
  }

  /** Waits for at most so long while a thread of the compiler runs or is ready to. */
  public void awaitCompilers(long nanos) {
    List<String> compilers = compilers().toList();
    long end = System.nanoTime() + nanos;
    while (System.nanoTime() - end < 0
        && compilers.stream()
            .anyMatch(thread -> ProcFiles.read(thread + "/stat").contains(") R "))) {
      LockSupport.parkNanos(LOOK_NANOS);
    }
  }

  private Stream<String> compilers() {
    return threads(name -> name.contains("Compiler") || name.startsWith("JVMCI"));
  }

  /**
   * Looks for JMH's worker threads, which exist from the first iteration. JMH names them after the
   * benchmark. Linux keeps 15 bytes of a name, and newer JDKs fill only the first few from its
   * start.
   */
  public void findWorkers(String benchmark) {
    String start = benchmark.substring(0, Math.min(benchmark.length(), 6));
    workers = threads(name -> name.startsWith(start)).toList();
  }

  /** Returns the {@code /proc} folder of the worker thread, if there is exactly one. */
  Optional<String> onlyWorker() {
    return workers.size() == 1 ? Optional.of(workers.get(0)) : Optional.empty();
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
