package dev.lockstep.bridge.internal.host;

import dev.lockstep.agent.HostMain;
import dev.lockstep.agent.Link;
import dev.lockstep.agent.Message;
import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.machine.Limits;
import dev.lockstep.bridge.internal.machine.Processes;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.ObjectStreamException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The host JVM of one side, seen from the coordinator. It lives for the whole run. */
final class Host implements Closeable {
  private static final int KEPT_LINES = 20;

  /**
   * A JVM starts and lists benchmarks in about a second, so this allows for the busiest machine.
   */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Process process;
  private final Cancellation cancellation;
  private final BlockingQueue<Message> answers = new LinkedBlockingQueue<>();
  private final Map<String, Consumer<Message.Ended>> forks = new ConcurrentHashMap<>();
  private final Deque<String> lastLines = new ConcurrentLinkedDeque<>();
  private final Thread drain;
  private volatile @Nullable Link link;

  /** Starts the JVM without waiting for it. */
  Host(
      @Nullable String jvm,
      List<String> flags,
      String classPath,
      Path folder,
      Switchboard switchboard,
      Cancellation cancellation) {
    this.cancellation = cancellation;
    List<String> command = new ArrayList<>();
    command.add(
        jvm != null ? jvm : Path.of(System.getProperty("java.home"), "bin", "java").toString());

    // JMH and its profilers read their settings, such as the blackhole mode, in the host.
    System.getProperties().stringPropertyNames().stream()
        .filter(key -> key.startsWith("jmh.") || key.equals("java.io.tmpdir"))
        .forEach(key -> command.add("-D" + key + "=" + System.getProperty(key)));
    command.addAll(flags);

    command.addAll(List.of("-Djmh.ignoreLock=true", "-cp", classPath, HostMain.class.getName()));
    try {
      process =
          Processes.ownedBy(folder, new ProcessBuilder(command)).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new InputException(
          "Cannot start the JVM "
              + command.get(0)
              + ". "
              + Limits.behind(e)
                  .orElse("Give the path of a java executable, such as $JAVA_HOME/bin/java."),
          e);
    }
    drain = Switchboard.startDaemon("lockstep-host-output", this::keepLastLines);
    try (Writer in = process.outputWriter(StandardCharsets.UTF_8)) {
      in.write(switchboard.expect(this::serve) + "\n" + switchboard.address() + "\n");
    } catch (IOException ignored) {
      // It has ended already, which the first wait for an answer reports.
    }
  }

  /** Returns the host's next answer. The first is its greeting. */
  Message awaitAnswer() throws IOException {
    long start = cancellation.awakeNanos();
    try {
      return awaitAnswer(() -> cancellation.awakeNanos() - start > PATIENCE.toNanos());
    } catch (InterruptedIOException e) {
      lastLines.addFirst("It had not answered for " + PATIENCE.toSeconds() + " s.");
      Processes.killTree(process.toHandle());
      throw new IOException(lastWords(), e);
    }
  }

  /** The same, unless it is late. */
  Message awaitAnswer(BooleanSupplier late) throws IOException {
    while (true) {
      if (late.getAsBoolean()) {
        throw new InterruptedIOException();
      }
      Message answer = cancellation.poll(answers);
      if (answer != null) {
        return answer;
      }
      if (!isAlive()) {
        cancellation.checkAfterDeath();
        throw new IOException(lastWords());
      }
    }
  }

  void send(Message message) throws IOException {
    Link connected = link;
    if (connected == null) {
      throw new IOException(lastWords());
    }
    connected.send(message);
  }

  /** Has JMH start a fork. {@code ended} gets the host's word when it has ended. */
  void launch(Message.Order order, Consumer<Message.Ended> ended) throws IOException {
    forks.put(order.id, ended);
    send(order);
  }

  boolean isAlive() {
    return process.isAlive();
  }

  String lastWords() {
    return "The host JVM ended"
        + (process.isAlive() ? "" : " with exit code " + process.exitValue())
        + "\n"
        + String.join("\n", lastLines);
  }

  /**
   * Returns a fork's process. The number that a fork reports means nothing if a wrapper put it in a
   * container.
   */
  Optional<ProcessHandle> descendant(long pid) {
    Optional<ProcessHandle> found = ProcessHandle.of(pid);
    for (Optional<ProcessHandle> at = found; at.isPresent(); at = at.get().parent()) {
      if (at.get().pid() == process.pid()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Ends the host and all that it started, and waits until they have gone. */
  @Override
  public void close() {
    List<ProcessHandle> family =
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
    Link connected = link;
    if (connected != null) {
      // The host then ends its forks and exits in order, which removes JMH's temporary files.
      connected.close();
      Processes.awaitExit(family, Duration.ofSeconds(2));
    }
    family.forEach(ProcessHandle::destroyForcibly);
    Processes.awaitExit(family, Duration.ofSeconds(2));
    drain.interrupt();
  }

  private void serve(Message.Hello hello, Link connected) throws IOException {
    link = connected;
    answers.add(hello);
    try {
      while (true) {
        Message message = connected.receive();
        if (message instanceof Message.Ended ended) {
          Objects.requireNonNull(forks.remove(ended.id)).accept(ended);
        } else {
          answers.add(message);
        }
      }
    } catch (ObjectStreamException e) {
      lastLines.add("Its message could not be read: " + e);
    }
  }

  private void keepLastLines() {
    try (BufferedReader output = process.inputReader()) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        lastLines.add(line);
        if (lastLines.size() > KEPT_LINES) {
          lastLines.removeFirst();
        }
      }
    } catch (IOException ignored) {
      // The host has ended.
    }
  }
}
