package dev.lockstep.bridge.internal.run;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.ReportJson;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what a run has so far in its folder: {@code jmh.log}, and {@code report.json} as rounds
 * finish.
 */
final class Journal implements AutoCloseable {
  /**
   * A save writes everything again, so the pause after one grows with its cost. That keeps the
   * total linear.
   */
  private static final int PAUSE_FACTOR = 20;

  /** A save this cheap is made after every round. */
  private static final long FREE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private final @Nullable Path folder;
  private final Terminal terminal;
  private final Queue<String> pendingLog = new ConcurrentLinkedQueue<>();
  private long nextSave = System.nanoTime();
  private int saves;
  private boolean logStarted;
  private boolean complained;

  Journal(Outputs outputs) {
    folder = outputs.folder().orElse(null);
    terminal = outputs.terminal();
  }

  /** Takes the output of a fork. It reaches the disk after the round, when nothing is measured. */
  void log(String text) {
    if (folder != null) {
      pendingLog.add(text);
    }
  }

  void save(Supplier<Report> report) {
    writeLog();
    long start = System.nanoTime();
    if (folder == null || start - nextSave < 0) {
      return;
    }
    try {
      ReportJson.write(report.get(), folder.resolve("report.json"));
    } catch (UncheckedIOException e) {
      complain(e);
    }
    long end = System.nanoTime();
    // The first save also loads the JSON library.
    nextSave = saves++ == 0 ? end : end + PAUSE_FACTOR * Math.max(0, end - start - FREE_NANOS);
  }

  @Override
  public void close() {
    writeLog();
  }

  private void writeLog() {
    if (folder == null) {
      return;
    }
    // A stream, unlike a channel, also works on a thread that was interrupted to cancel the run.
    try (OutputStream log = new FileOutputStream(folder.resolve("jmh.log").toFile(), logStarted)) {
      logStarted = true;
      for (String text : pendingLog) {
        log.write(text.getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      complain(e);
    }
    pendingLog.clear();
  }

  private void complain(Exception e) {
    if (!complained) {
      complained = true;
      terminal.notice(
          "Cannot save to "
              + folder
              + " ("
              + e.getMessage()
              + "). Measuring goes on; free some space before it ends.");
    }
  }
}
