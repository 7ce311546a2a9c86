package dev.lockstep.agent;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Ends a fork whose benchmark has filled the heap and keeps it full. JMH then cannot even pass the
 * error to its main thread, which would wait until the timeout.
 *
 * <p>With a full heap nothing can be allocated or loaded, so all that is needed is prepared here.
 */
final class FullHeap implements Thread.UncaughtExceptionHandler {
  private final byte[] lastWords =
      "\njava.lang.OutOfMemoryError: the benchmark has filled the heap\n"
          .getBytes(StandardCharsets.US_ASCII);
  private final FileOutputStream err = new FileOutputStream(FileDescriptor.err);
  private final Runtime runtime = Runtime.getRuntime();
  private final Class<?> outOfMemory = OutOfMemoryError.class;
  private final Thread main = Thread.currentThread();
  private final Thread.@Nullable UncaughtExceptionHandler previous =
      Thread.getDefaultUncaughtExceptionHandler();

  /** Call on JMH's main thread. */
  static FullHeap watch() {
    FullHeap handler = new FullHeap();
    // This links the check while that is still possible.
    boolean unused = handler.isFatal(handler.main, new OutOfMemoryError());
    Thread.setDefaultUncaughtExceptionHandler(handler);
    return handler;
  }

  @Override
  public void uncaughtException(Thread thread, Throwable error) {
    if (isFatal(thread, error)) {
      halt();
    } else if (previous != null) {
      previous.uncaughtException(thread, error);
    } else {
      System.err.print("Exception in thread \"" + thread.getName() + "\" ");
      error.printStackTrace();
    }
  }

  void halt() {
    try {
      err.write(lastWords);
    } catch (IOException ignored) {
      // The exit code still tells that the fork has failed.
    } finally {
      runtime.halt(1);
    }
  }

  private boolean isFatal(Thread thread, Throwable error) {
    return outOfMemory.isInstance(error) && (Threads.isWorker(thread) || thread.equals(main));
  }
}
