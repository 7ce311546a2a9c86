package dev.lockstep.agent;

import java.util.Arrays;
import java.util.List;

/** The Java threads of a fork. */
final class Threads {
  private static final int MOST_FRAMES = 60;
  private static final int MOST_CHARACTERS = 8000;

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

  /** Returns the stacks of the threads that are in JMH's generated code, down to that code. */
  static String stacks() {
    StringBuilder all = new StringBuilder();
    for (Thread thread : all()) {
      StringBuilder frames = new StringBuilder();
      StackTraceElement[] trace = thread.getStackTrace();
      for (int i = 0; i < trace.length; i++) {
        if (i < MOST_FRAMES) {
          // Newer JVMs put a class loader or a module in front.
          frames
              .append("\tat ")
              .append(trace[i].toString().replaceFirst("^\\S*/(?=\\S+\\()(?!0x)", ""))
              .append('\n');
        }
        if (trace[i].getClassName().endsWith("_jmhTest")) {
          all.append(all.length() > MOST_CHARACTERS ? "" : thread.getName() + "\n" + frames);
          break;
        }
      }
    }
    return all.toString().trim();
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
