package dev.lockstep.agent;

import java.lang.reflect.Field;

/**
 * Keeps {@code -prof gc} right on Java 8. JMH 1.37 asks the JVM for the bytes that all threads have
 * allocated, and Java 8 answers with those of the asking thread, many times over. A benchmark then
 * seems to allocate nothing.
 */
final class AllocationCounter {
  private AllocationCounter() {}

  /** Has JMH add up the threads itself, as it does on a JVM that gives no total. */
  static void mend() {
    if (!"1.8".equals(System.getProperty("java.specification.version"))) {
      return;
    }
    try {
      Class<?> support = Class.forName("org.openjdk.jmh.profile.GCProfiler$VMSupport");
      Field total = support.getDeclaredField("ALLOC_MX_BEAN_GETTER_GLOBAL");
      Field byThread = support.getDeclaredField("ALLOC_MX_BEAN_GETTER_PER_THREAD");
      total.setAccessible(true);
      byThread.setAccessible(true);
      if (total.get(null) != null) {
        byThread.set(
            null,
            Class.forName("com.sun.management.ThreadMXBean")
                .getMethod("getThreadAllocatedBytes", long[].class));
        total.set(null, null);
      }
    } catch (ReflectiveOperationException ignored) {
      // An earlier JMH has no such fields, and never asks for the total.
    }
  }
}
