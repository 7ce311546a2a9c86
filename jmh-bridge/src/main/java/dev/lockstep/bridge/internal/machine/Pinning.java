package dev.lockstep.bridge.internal.machine;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pins the benchmark threads of a round to one CPU, so that all of them meet the same noise. */
public final class Pinning {

  private Pinning() {}

  /** Pins all targets or none, to this CPU or to any if it is null, and returns which. */
  public static boolean pin(List<ProcessWatch> targets, @Nullable Integer wanted)
      throws InterruptedException {
    List<String> workers =
        targets.stream().flatMap(target -> target.onlyWorker().stream()).toList();
    if (workers.isEmpty() || workers.size() < targets.size()) {
      return false;
    }
    // Where the scheduler last put one of them is a CPU that is allowed, and likely to be free.
    String cpu =
        Long.toString(wanted != null ? wanted : ProcFiles.statField(workers.get(0) + "/stat", 39));
    for (String worker : workers) {
      if (!taskset(cpu, worker)) {
        unpin(targets);
        return false;
      }
    }
    return true;
  }

  /** Gives each benchmark thread the CPUs of its process, which were its own before the pin. */
  public static void unpin(List<ProcessWatch> targets) throws InterruptedException {
    for (String worker : targets.stream().flatMap(one -> one.onlyWorker().stream()).toList()) {
      String process = worker.substring(0, worker.indexOf('/'));
      taskset(ProcFiles.value(process + "/status", "Cpus_allowed_list").orElse(""), worker);
    }
  }

  /** Java 17 has no call for a thread's affinity. */
  private static boolean taskset(String cpus, String thread) throws InterruptedException {
    try {
      return new ProcessBuilder(
                  "taskset", "-pc", cpus, thread.substring(thread.lastIndexOf('/') + 1))
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
