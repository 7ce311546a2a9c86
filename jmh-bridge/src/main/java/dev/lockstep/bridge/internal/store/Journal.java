package dev.lockstep.bridge.internal.store;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.door.secret.Secrets;
import dev.lockstep.analysis.model.Checkpoint;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.plan.Fingerprint;
import dev.lockstep.reporters.ReportJson;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A run on disk: {@code jmh.log}, {@code report.json}, and in {@code .rounds} a small report of
 * each suite that has grown since. Together they hold every finished round, whenever the process is
 * killed.
 */
public final class Journal {
  /** A report up to this size, in trials, is written whole after every round. */
  private static final long SMALL = 5000;

  /** A larger one is written when it has grown by this part, so all saves together stay linear. */
  private static final int GROWTH_PART = 10;

  private final Path folder;
  private final Path rounds;
  private final Consumer<String> notices;
  private final Queue<String> pendingLog = new ConcurrentLinkedQueue<>();
  private long savedSize;
  private boolean logStarted;
  private boolean complained;

  private interface Writing {
    void run() throws IOException;
  }

  public Journal(Path folder, Consumer<String> notices) {
    this.folder = folder;
    this.notices = notices;
    rounds = folder.resolve(".rounds");
  }

  /**
   * Returns the report to go on from and then what was saved after it, or nothing if there is none.
   *
   * @throws InputException if it cannot be read, or was made from other inputs
   */
  public List<Report> read(Map<String, String> inputs) {
    Path report = folder.resolve("report.json");
    if (!Files.exists(report)) {
      return List.of();
    }
    Report whole = ReportJson.read(report);
    Checkpoint checkpoint = whole.checkpoint();
    String remedy = " Leave out --resume to start again, or name another folder with --out.";
    if (checkpoint == null) {
      throw new InputException(
          "Cannot resume from "
              + report
              + ": it was merged, made from result files, or written by release 0.1.0."
              + remedy);
    }
    List<String> differences = Fingerprint.differences(checkpoint.inputs(), inputs);
    if (!differences.isEmpty()) {
      throw new InputException(
          "Cannot resume from "
              + report
              + ", because this command differs from the one that wrote it in:\n  "
              + String.join("\n  ", differences)
              + "\n"
              + remedy.strip());
    }
    Map<String, Long> steps = new HashMap<>();
    whole.suites().forEach(suite -> steps.put(suite.name(), steps(suite)));
    List<Report> parts = new ArrayList<>(List.of(whole));
    for (Path file : excerpts()) {
      if (file.toString().endsWith(".json")) {
        Report part = ReportJson.read(file);
        // A kill between writing a whole report and clearing this folder leaves older states here.
        if (part.environment().startTime().equals(whole.environment().startTime())
            && part.checkpoint() != null
            && part.checkpoint().inputs().equals(inputs)
            && part.suites().stream()
                .allMatch(suite -> steps(suite) >= steps.getOrDefault(suite.name(), 0L))) {
          parts.add(part);
        }
      }
    }
    return parts;
  }

  /** Takes the output of a fork. It reaches the disk after the round, when nothing is measured. */
  public void log(String text) {
    pendingLog.add(text);
  }

  /** Saves a suite that has grown. */
  public void save(Ledger ledger, String suite) {
    writeLog();
    if (savedSize <= SMALL || ledger.size() - savedSize >= savedSize / GROWTH_PART) {
      write(() -> saveWhole(ledger));
    } else if (ledger.get(suite) != null) {
      String name = UUID.nameUUIDFromBytes(suite.getBytes(StandardCharsets.UTF_8)) + ".json";
      write(
          () ->
              ReportJson.write(
                  ledger.excerpt(suite), Files.createDirectories(rounds).resolve(name)));
    }
  }

  /** Leaves {@code report.json} with all that there is. */
  public void finish(Ledger ledger) {
    if (ledger.size() > 0 && Files.exists(rounds)) {
      write(() -> saveWhole(ledger));
    }
  }

  public void writeLog() {
    write(
        () -> {
          try (OutputStream log =
              new FileOutputStream(folder.resolve("jmh.log").toFile(), logStarted)) {
            logStarted = true;
            for (String text : pendingLog) {
              log.write(Secrets.in(text).getBytes(StandardCharsets.UTF_8));
            }
          }
        });
    pendingLog.clear();
  }

  private void write(Writing writing) {
    // Files cannot be written on a thread that was interrupted to cancel the run.
    boolean interrupted = Thread.interrupted();
    try {
      writing.run();
    } catch (IOException | UncheckedIOException e) {
      if (!complained) {
        complained = true;
        notices.accept(
            "Cannot save to %s (%s). Measuring goes on; free some space before it ends."
                .formatted(folder, e.getMessage()));
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void saveWhole(Ledger ledger) throws IOException {
    ReportJson.write(ledger.report(false), folder.resolve("report.json"));
    savedSize = ledger.size();
    for (Path file : excerpts()) {
      Files.deleteIfExists(file);
    }
    Files.deleteIfExists(rounds);
  }

  private List<Path> excerpts() {
    File[] files = rounds.toFile().listFiles();
    return files == null ? List.of() : Stream.of(files).map(File::toPath).toList();
  }

  private static long steps(Suite suite) {
    Screening screening = suite.screening();
    return (long) suite.config().rounds()
        + suite.failures().size()
        + (screening == null ? 0 : screening.oldNanos().length);
  }
}
