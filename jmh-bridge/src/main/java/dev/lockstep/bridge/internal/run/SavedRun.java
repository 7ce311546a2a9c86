package dev.lockstep.bridge.internal.run;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Checkpoint;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.plan.Fingerprint;
import dev.lockstep.reporters.ReportJson;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A run on disk: {@code report.json}, and in {@code .rounds} a small report of each suite that has
 * grown since. Together they hold every finished round, whenever the process is killed.
 */
final class SavedRun {
  /** A report up to this size, in trials, is written whole after every round. */
  private static final long SMALL = 5000;

  /** A larger one is written when it has grown by this part, so all saves together stay linear. */
  private static final int GROWTH_PART = 10;

  private final Path report;
  private final Path rounds;
  private long savedSize;

  SavedRun(Path folder) {
    report = folder.resolve("report.json");
    rounds = folder.resolve(".rounds");
  }

  /**
   * Returns the report to go on from and then what was saved after it, or nothing if there is none.
   *
   * @throws InputException if it cannot be read, or was made from other inputs
   */
  List<Report> read(Map<String, String> inputs) {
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

  /** Saves what has changed of one suite. */
  void save(Ledger ledger, String suite) throws IOException {
    if (savedSize <= SMALL || ledger.size() - savedSize >= savedSize / GROWTH_PART) {
      saveWhole(ledger);
    } else if (ledger.get(suite) != null) {

      Files.createDirectories(rounds);
      ReportJson.write(
          ledger.excerpt(suite),
          rounds.resolve(UUID.nameUUIDFromBytes(suite.getBytes(StandardCharsets.UTF_8)) + ".json"));
    }
  }

  /** Brings {@code report.json} up to date. */
  void catchUp(Ledger ledger) throws IOException {
    if (ledger.size() > 0 && Files.exists(rounds)) {
      saveWhole(ledger);
    }
  }

  private void saveWhole(Ledger ledger) throws IOException {
    ReportJson.write(ledger.report(false), report);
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
