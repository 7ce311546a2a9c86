package dev.lockstep.agent;

import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the totals from which the coordinator tells what a fork does beside its benchmark. */
final class Vitals {
  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans();

  Message.Totals read(boolean withThreadTimes) {
    Message.Totals totals = new Message.Totals();
    for (GarbageCollectorMXBean collector : collectors) {
      long count = Math.max(0, collector.getCollectionCount());
      totals.g1 |= collector.getName().startsWith("G1 ");
      totals.collections += count;
      totals.collectionMillis += Math.max(0, collector.getCollectionTime());
      totals.concurrentCycles += isConcurrent(collector.getName()) ? count : 0;
    }
    if (compiler != null && compiler.isCompilationTimeMonitoringSupported()) {
      totals.compileMillis = compiler.getTotalCompilationTime();
    }
    totals.heapBytes = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    totals.threadsStarted = threads.getTotalStartedThreadCount();
    totals.helperCpuNanos = withThreadTimes ? helperCpuNanos() : 0;
    return totals;
  }

  /** ZGC and Shenandoah count cycles apart from pauses; before Java 17, ZGC had one count. */
  private static boolean isConcurrent(String collector) {
    return collector.endsWith(" Cycles")
        || collector.equals("ZGC")
        || collector.equals("ConcurrentMarkSweep");
  }

  /** Returns the CPU time of the threads that are neither JMH's nor Lockstep's. */
  @SuppressWarnings("deprecation") // Thread.threadId() needs Java 19.
  private long helperCpuNanos() {
    long nanos = 0;
    if (threads.isThreadCpuTimeSupported()) {
      for (Thread thread : Threads.all()) {
        if (Threads.isHelper(thread)) {
          nanos += Math.max(0, threads.getThreadCpuTime(thread.getId()));
        }
      }
    }
    return nanos;
  }
}
