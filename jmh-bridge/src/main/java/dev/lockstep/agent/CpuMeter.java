package dev.lockstep.agent;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/**
 * Adds up the CPU time of a fork's Java threads from its first trial on. The compiler and the
 * collector are not among them.
 */
final class CpuMeter {
  /**
   * Below this share of the benchmark's time, other threads have nothing left that is worth a wait.
   */
  private static final double IDLE_SHARE = 0.05;

  private static final long LONGEST_WAIT_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final Vitals vitals;
  private Message.Totals before = new Message.Totals();
  private final Map<Thread, Long> atStart = new HashMap<>();

  CpuMeter(Vitals vitals) {
    this.vitals = vitals;
  }

  /** Has no lambda, which would load a class into a warm fork. */
  void start(Message.Totals totals) {
    before = totals;
    for (Thread thread : Threads.all()) {
      atStart.put(thread, nanos(thread));
    }
  }

  /**
   * Returns the times, once the other threads have done what the trials left them, or have had as
   * long again for it.
   */
  Message.Worked finish() {
    Message.Worked worked = new Message.Worked();
    worked.benchmarkNanos = since(Threads::isWorker);
    worked.otherNanos = since(Threads::isHelper);
    long end = System.nanoTime() + Math.min(LONGEST_WAIT_NANOS, worked.benchmarkNanos);
    for (boolean busy = (double) worked.otherNanos > IDLE_SHARE * (double) worked.benchmarkNanos;
        busy && System.nanoTime() - end < 0; ) {
      LockSupport.parkNanos(LOOK_NANOS);
      long now = since(Threads::isHelper);
      busy = (double) (now - worked.otherNanos) > IDLE_SHARE * LOOK_NANOS;
      worked.otherNanos = now;
    }
    Message.Totals after = vitals.read(false);
    List<Thread> alive = Threads.all();
    if (atStart.size() + after.threadsStarted - before.threadsStarted > alive.size()) {
      // A thread that has ended counts only in the total of the process, where the JVM's own work
      // is too.
      long jvmMillis =
          after.compileMillis
              - before.compileMillis
              + (after.collectionMillis - before.collectionMillis)
                  * Runtime.getRuntime().availableProcessors();
      worked.notHelpersNanos =
          since(thread -> !Threads.isHelper(thread)) + TimeUnit.MILLISECONDS.toNanos(jvmMillis);
    }
    return worked;
  }

  private long since(Predicate<Thread> test) {
    long sum = 0;
    for (Thread thread : Threads.all()) {
      sum += test.test(thread) ? Math.max(0, nanos(thread) - atStart.getOrDefault(thread, 0L)) : 0;
    }
    return sum;
  }

  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  private long nanos(Thread thread) {
    return threads.isThreadCpuTimeSupported() ? threads.getThreadCpuTime(thread.getId()) : 0;
  }
}
