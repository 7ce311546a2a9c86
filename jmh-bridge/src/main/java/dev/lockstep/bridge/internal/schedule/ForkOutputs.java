package dev.lockstep.bridge.internal.schedule;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * Collects what JMH prints for each fork, and appends it to {@code jmh.log} when nothing is
 * measured.
 */
public final class ForkOutputs {
  private final Queue<String> pending = new ConcurrentLinkedQueue<>();

  public void add(String text) {
    pending.add(text);
  }

  public synchronized void appendTo(Path file, Consumer<IOException> failure) {
    try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
      for (String text = pending.poll(); text != null; text = pending.poll()) {
        out.write(text.getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      pending.clear();
      failure.accept(e);
    }
  }
}
