package dev.lockstep.bridge.internal.store;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.secret.Secrets;
import dev.lockstep.analysis.internal.shard.Identity;
import dev.lockstep.analysis.model.Checkpoint;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.read.SavedRounds;
import dev.lockstep.reporters.ReportJson;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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

  public Journal(Path folder, Consumer<String> notices) {
    this.folder = folder;
    this.notices = notices;
    rounds = SavedRounds.beside(folder.resolve("report.json"));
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
    String remedy = " Leave out --resume to start again, or name another folder with --out.";
    Report whole;
    try {
      whole = ReportJson.read(report);
    } catch (InputException e) {
      throw new InputException(
          "Cannot resume from "
              + report
              + ", because it cannot be read."
              + remedy
              + "\n"
              + String.valueOf(e.getMessage()).replaceFirst("(?s)\\. [A-Z].*", "."),
          e);
    }
    Checkpoint checkpoint = whole.origin().checkpoint();
    if (checkpoint == null) {
      throw new InputException(
          "Cannot resume from "
              + report
              + ": it records no run that could go on, as when it was merged or made from result files."
              + remedy);
    }
    List<String> differences = Identity.toResume(checkpoint.inputs(), inputs);
    if (!differences.isEmpty()) {
      throw new InputException(
          "Cannot resume from "
              + report
              + ", because this command differs from the one that wrote it in:\n  "
              + String.join("\n  ", differences)
              + "\n"
              + remedy.strip());
    }
    logStarted = true;
    return Stream.concat(Stream.of(whole), SavedRounds.after(whole, report, notices).stream())
        .toList();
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
      String name = UUID.nameUUIDFromBytes(suite.getBytes(StandardCharsets.UTF_8)).toString();
      write(
          () -> {
            Path file = Files.createDirectories(rounds).resolve(name + ".json");
            // The state before it stays, so that a damaged file costs one round.
            if (Files.exists(file)) {
              Files.move(
                  file, rounds.resolve(name + "-before.json"), StandardCopyOption.REPLACE_EXISTING);
            }
            ReportJson.write(ledger.excerpt(suite), file);
          });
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

  private void write(Uninterrupted.Writing writing) {
    try {
      Uninterrupted.run(writing);
    } catch (IOException | UncheckedIOException e) {
      if (!complained) {
        complained = true;
        notices.accept(
            "Cannot save to %s (%s). Measuring goes on; free some space before it ends."
                .formatted(folder, e.getMessage()));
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
}
