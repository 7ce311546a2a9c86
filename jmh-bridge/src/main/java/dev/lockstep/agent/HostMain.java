package dev.lockstep.agent;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/**
 * The JVM that stands where JMH's own main class would: it has the user's class path and the user's
 * JMH, and starts forks when the coordinator asks.
 */
public final class HostMain {
  private HostMain() {}

  /**
   * Reads its number and the coordinator from standard input, where no other user can see the
   * token.
   */
  @SuppressWarnings("PatternMatchingInstanceof") // Java 8 has no patterns.
  public static void main(String[] args) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    String id = in.readLine();
    String coordinator = in.readLine();
    HostStream.install();
    try (Link link = Link.connect(coordinator, id, 0)) {
      while (true) {
        Message message = link.receive();
        if (message instanceof Message.Describe) {
          Message.Described described = BenchmarkLister.describe((Message.Describe) message);
          described.g1 = new Vitals().read(false).g1;
          link.send(described);
        } else if (message instanceof Message.Trace) {
          new Thread(() -> Tracer.INSTANCE.run((Message.Trace) message, link), "lockstep-trace")
              .start();
        } else if (message instanceof Message.ClassFile) {
          Tracer.INSTANCE.answer((Message.ClassFile) message);
        } else {
          Message.Order order = (Message.Order) message;
          new Thread(() -> Launch.run(order, coordinator, link), "fork-" + order.id).start();
        }
      }
    } catch (IOException e) {
      endForks();
      System.exit(0);
    } catch (RuntimeException | Error e) {
      // The coordinator shows the host's output when the connection breaks.
      System.err.println(e);
      endForks();
      System.exit(1);
    }
  }

  /** Ends the forks that cannot end themselves: those still starting, or stopped. */
  private static void endForks() {
    try {
      Class<?> handle = Class.forName("java.lang.ProcessHandle");
      Object self = handle.getMethod("current").invoke(null);
      for (Object fork : ((Stream<?>) handle.getMethod("descendants").invoke(self)).toArray()) {
        handle.getMethod("destroyForcibly").invoke(fork);
      }
    } catch (ReflectiveOperationException ignored) {
      // Java 8 has no process handles. Its forks end when they find their own connection gone.
    }
  }
}
