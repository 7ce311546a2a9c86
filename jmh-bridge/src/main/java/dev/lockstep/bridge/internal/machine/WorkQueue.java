package dev.lockstep.bridge.internal.machine;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/** Lets several threads take work from one queue. */
public final class WorkQueue {
  private WorkQueue() {}

  /** Gives out the numbers below a count in their order. The first worker is the calling thread. */
  public static <W> void each(List<W> workers, int count, ObjIntConsumer<W> task) {
    AtomicInteger next = new AtomicInteger();
    Consumer<W> work =
        worker -> {
          try {
            for (int index = next.getAndIncrement();
                index < count;
                index = next.getAndIncrement()) {
              task.accept(worker, index);
            }
          } finally {
            next.set(count);
          }
        };
    CompletableFuture<?>[] others =
        workers.stream()
            .skip(1)
            .map(
                worker ->
                    CompletableFuture.runAsync(
                        () -> work.accept(worker), job -> new Thread(job, "lockstep-job").start()))
            .toArray(CompletableFuture<?>[]::new);
    try {
      try {
        work.accept(workers.get(0));
      } finally {
        CompletableFuture.allOf(others).join();
      }
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
