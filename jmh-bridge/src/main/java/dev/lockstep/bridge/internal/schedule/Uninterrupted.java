package dev.lockstep.bridge.internal.schedule;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Writes files on a thread of their own, because an interrupt would close them half-way. */
public final class Uninterrupted {
  private Uninterrupted() {}

  /** What is to be written. */
  public interface Writing {
    void run() throws IOException;
  }

  /** Waits for the writing. An interrupt of this thread, before or meanwhile, stays set. */
  public static void run(Writing writing) throws IOException {
    Runnable task =
        () -> {
          try {
            writing.run();
          } catch (IOException e) {
            throw new CompletionException(e);
          }
        };
    try {
      CompletableFuture.runAsync(task, same -> new Thread(same, "lockstep-writer").start()).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
