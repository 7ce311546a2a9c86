package dev.lockstep.agent;

import java.util.Arrays;
import java.util.List;

/** The Java threads of a fork. */
final class Threads {
  private Threads() {}

  static List<Thread> all() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread[] threads = new Thread[2 * root.activeCount() + 8];
    int count = root.enumerate(threads);
    return Arrays.asList(threads).subList(0, count);
  }

  /** Returns whether JMH runs the benchmark on this thread. */
  static boolean isWorker(Thread thread) {
    return thread.getName().contains("-jmh-worker-");
  }

  /** Returns whether a worker is in the generated method that runs {@code Level.Trial} setups. */
  static boolean areSettingUp() {
    return all().stream()
        .filter(Threads::isWorker)
        .flatMap(worker -> Arrays.stream(worker.getStackTrace()))
        .anyMatch(frame -> frame.getMethodName().startsWith("_jmh_tryInit_"));
  }

  /** Does what JMH does at a timeout. Some benchmarks rely on it to leave a blocking call. */
  static void interruptWorkers() {
    for (Thread thread : all()) {
      if (isWorker(thread)) {
        thread.interrupt();
      }
    }
  }

  /** Returns whether a thread is neither JMH's nor Lockstep's. Call it on JMH's main thread. */
  static boolean isHelper(Thread thread) {
    return !isWorker(thread)
        && !thread.equals(Thread.currentThread())
        && !thread.getName().startsWith("lockstep-");
  }
}
