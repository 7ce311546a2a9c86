package dev.lockstep.agent;

import java.util.Random;
import java.util.concurrent.locks.LockSupport;

/**
 * Moves the place where a benchmark's data will lie, by a random amount. Fresh forks of one build
 * allocate the same objects in the same order, so without this they lean towards one alignment,
 * which can be worth 12% and which any unrelated change of the build can flip.
 *
 * <p>JMH has no hook on its worker threads, which create the states. But a new thread takes its
 * allocation buffer from the top of the young generation, so moving that top moves all it creates.
 */
final class LayoutShift implements Runnable {
  /**
   * More than G1 gives a thread as one buffer on heaps up to 16 GB, so that some arrays are placed
   * beside it, and the end of a region falls anywhere among the benchmark's objects.
   */
  private static final int GARBAGE_WORDS = 4 << 17;

  /** Below half of G1's smallest region, because a larger array gets a region of its own. */
  private static final int LONGEST_WORDS = 1 << 15;

  /** Several of the collector's threads share the stacks between them. */
  private static final int HOLDERS = 4;

  private static final int KEPT_ARRAYS = 64;
  private static final int LONGEST_KEPT_WORDS = 64;

  /** A collection packs what is alive, so only arrays that stay alive move the data after one. */
  private static final long[][] kept = new long[KEPT_ARRAYS][];

  @SuppressWarnings("UnusedVariable") // Written so that the compiler cannot drop the arrays.
  private static volatile long[] garbage = new long[0];

  private final Random random;

  private LayoutShift(long seed) {
    random = new Random(seed);
  }

  /** Call before JMH starts its workers. */
  static void apply(long seed) {
    LayoutShift layout = new LayoutShift(seed);
    // This also links the code, which allocates and must not do so on the new thread.
    layout.keep();
    for (int i = 0; i < HOLDERS; i++) {
      layout.holdOnStack();
    }
    renewBuffer();
    Thread thread = new Thread(layout, "lockstep-layout");
    thread.start();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A thread's first buffer is as much longer as the object that asks for it. */
  @Override
  public void run() {
    keep();
    for (int left = random.nextInt(GARBAGE_WORDS) + GARBAGE_WORDS; left > 0; ) {
      int words = random.nextInt(LONGEST_WORDS);
      garbage = new long[words];
      left -= words;
    }
    // Where G1 caps buffers at half a region, only an array beside them moves the top off its grid.
    for (int left = GARBAGE_WORDS; left > 0; ) {
      int words = LONGEST_WORDS / 2 + random.nextInt(LONGEST_WORDS / 2);
      long free = Runtime.getRuntime().freeMemory();
      garbage = new long[words];
      long taken = free - Runtime.getRuntime().freeMemory();
      left = taken / Long.BYTES >= words && taken / Long.BYTES < words + 8 ? 0 : left - words;
    }
    garbage = kept[0];
  }

  /**
   * G1 copies what threads' stacks hold first, thread by thread, so only an array on an older stack
   * moves the benchmark's state after a collection.
   */
  private void holdOnStack() {
    int words = random.nextInt(LONGEST_KEPT_WORDS);
    Thread holder =
        new Thread("lockstep-layout") {
          @Override
          public void run() {
            long[] held = new long[words];
            while (!isInterrupted()) {
              LockSupport.park();
            }
            garbage = held;
          }
        };
    holder.setDaemon(true);
    holder.start();
    while (holder.getState() == Thread.State.RUNNABLE) {
      LockSupport.parkNanos(100_000);
    }
  }

  /** If this thread ran out of its buffer later, it would take the place meant for the worker. */
  private static void renewBuffer() {
    long free = Runtime.getRuntime().freeMemory();
    for (int left = GARBAGE_WORDS;
        left > 0 && Runtime.getRuntime().freeMemory() == free;
        left -= 256) {
      garbage = new long[256];
    }
  }

  private void keep() {
    for (int i = 0; i < kept.length; i++) {
      kept[i] = new long[random.nextInt(LONGEST_KEPT_WORDS)];
    }
  }
}
