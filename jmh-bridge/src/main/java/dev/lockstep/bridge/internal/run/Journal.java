package dev.lockstep.bridge.internal.run;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what a run has so far in its folder: {@code jmh.log}, and {@code report.json} as rounds
 * finish.
 */
final class Journal implements AutoCloseable {
  private final @Nullable Path folder;
  private final Terminal terminal;
  private final Queue<String> pendingLog = new ConcurrentLinkedQueue<>();
  private final @Nullable SavedRun saved;
  private boolean logStarted;
  private boolean complained;

  Journal(Outputs outputs) {
    folder = outputs.folder().orElse(null);
    terminal = outputs.terminal();
    saved = folder == null ? null : new SavedRun(folder);
  }

  /** Takes the output of a fork. It reaches the disk after the round, when nothing is measured. */
  void log(String text) {
    if (folder != null) {
      pendingLog.add(text);
    }
  }

  /** Saves a suite that has grown. */
  void save(Ledger ledger, String suite) {
    writeLog();
    write(run -> run.save(ledger, suite));
  }

  /** Leaves {@code report.json} with all that there is. */
  void finish(Ledger ledger) {
    write(run -> run.catchUp(ledger));
  }

  private interface Writing {
    void to(SavedRun run) throws IOException;
  }

  private void write(Writing writing) {
    // Files cannot be written on a thread that was interrupted to cancel the run.
    boolean interrupted = Thread.interrupted();
    try {
      if (saved != null) {
        writing.to(saved);
      }
    } catch (IOException | UncheckedIOException e) {
      complain(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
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
