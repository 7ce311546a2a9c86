package dev.lockstep.agent;

import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.util.Utils;

/**
 * A fork's one connection to the coordinator. Its thread listens while the benchmark runs, so that
 * even a hung fork ends when the coordinator does.
 */
final class Tether implements Runnable {
  private static final long STRAY_THREAD_GRACE_MILLIS = 2000;
  private static @Nullable Tether instance;

  private final FullHeap fullHeap = FullHeap.watch();
  final Link link;
  private final BlockingQueue<Message.Signal> grants = new LinkedBlockingQueue<>();

  private Tether(Link link) {
    this.link = link;
  }

  /** Connects at the first call. The ticket is the fork's number, a space and the coordinator. */
  static synchronized Tether of(String ticket) {
    if (instance == null) {
      int space = ticket.indexOf(' ');
      try {
        instance =
            new Tether(
                Link.connect(
                    ticket.substring(space + 1), ticket.substring(0, space), Utils.getPid()));
      } catch (IOException e) {
        throw halt(e);
      }
      startDaemon(instance, "lockstep-tether");
    }
    return instance;
  }

  void tell(Message message) {
    try {
      link.send(message);
    } catch (IOException e) {
      throw halt(e);
    }
  }

  /** Reports to the coordinator and blocks until it grants the turn. */
  Message.Signal await(Message.Waiting waiting) {
    tell(waiting);
    while (true) {
      try {
        return grants.take();
      } catch (InterruptedException ignored) {
        // A benchmark that interrupts other threads must not open the turnstile.
      }
    }
  }

  /** JMH would wait 30 s for threads that a benchmark left running, and that in every round. */
  void exitAfter(Thread main) {
    startDaemon(
        new Runnable() {
          @Override
          @SuppressWarnings("SystemExitOutsideMain")
          public void run() {
            try {
              main.join();
              Thread.sleep(STRAY_THREAD_GRACE_MILLIS);
              System.exit(0);
            } catch (InterruptedException ignored) {
              // JMH's own shutdown timeout still ends the fork.
            }
          }
        },
        "lockstep-exit");
  }

  @Override
  public void run() {
    try {
      while (true) {
        Message.Signal signal = link.awaitSignal();
        if (signal == Message.Signal.STACK) {
          Message.Stack stack = new Message.Stack();
          stack.frames = Threads.stacks();
          link.send(stack);
        } else if (signal != Message.Signal.INTERRUPT) {
          grants.add(signal);
          // A JVM that exits waits 300 ms for a thread that is blocked in a read. From here on the
          // host ends the fork if the coordinator goes.
          if (signal == Message.Signal.RELEASE) {
            return;
          }
        } else if (Threads.areSettingUp()) {
          link.send(new Message.SettingUp());
        } else {
          Threads.interruptWorkers();
        }
      }
    } catch (IOException e) {
      throw halt(e);
    } catch (OutOfMemoryError e) {
      fullHeap.halt();
    }
  }

  private static void startDaemon(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
  }

  private static IllegalStateException halt(Throwable cause) {
    Runtime.getRuntime().halt(1);
    return new IllegalStateException(cause);
  }
}
