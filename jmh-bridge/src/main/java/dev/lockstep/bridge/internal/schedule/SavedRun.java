package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.ReportJson;
import dev.lockstep.reporters.internal.format.OwnFiles;
import dev.lockstep.reporters.internal.json.AtomicFile;
import dev.lockstep.reporters.internal.json.ReportMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The measurement that a folder holds: its {@code report.json}, or the log of a run that never
 * wrote one.
 */
public record SavedRun(Path folder, Consumer<String> notices) {
  /** The subfolder for measurements that a later command has replaced. */
  private static final String EARLIER = "earlier";

  private static final int MOST_EARLIER = 20;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH-mm-ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);
  private static final String STAMPED = "\\d{4}-\\d\\d-\\d\\dT[-.\\d]{12}Z";

  /**
   * Where releases up to 0.3.0 kept a small report of each suite that had grown since {@code
   * report.json}.
   */
  private static final String PARTS = ".rounds";

  /** Returns whether its last run was killed, so that only the log has its rounds. */
  public boolean isLogOnly() {
    return !Files.exists(report()) && Files.exists(folder.resolve(RunLog.NAME));
  }

  /**
   * Returns the measurement with every finished round, or nothing if there is none.
   *
   * @throws InputException if it cannot be read
   */
  public Optional<Report> read() {
    try {
      if (isLogOnly()) {
        return Optional.of(RunLog.read(folder.resolve(RunLog.NAME), notices).report(false));
      }
      return Files.exists(report())
          ? Optional.of(withParts(ReportJson.read(report())))
          : Optional.empty();
    } catch (IOException e) {
      throw new InputException(
          "Cannot read " + folder.resolve(RunLog.NAME) + ": " + AtomicFile.reason(e) + ".", e);
    }
  }

  /**
   * Returns the report of a killed run of those releases with all its rounds, and any other as it
   * is.
   */
  public Report withParts(Report whole) {
    if (whole.complete() || parts().isEmpty()) {
      return whole;
    }
    RunLog log = new RunLog(whole);
    for (File file : parts()) {
      try {
        Report part = ReportJson.read(file.toPath());
        // The folder can hold older states, and those of another run.
        if (part.environment().startTime().equals(whole.environment().startTime())
            && part.suites().stream()
                .allMatch(
                    suite ->
                        steps(suite) >= log.get(suite.name()).map(SavedRun::steps).orElse(0))) {
          log.addAll(part);
        }
      } catch (InputException e) {
        notices.accept(file + " is damaged, so the round that it added is lost.");
      }
    }
    return log.report(false);
  }

  /**
   * Moves the measurement to a new folder under {@code earlier} and says so, and removes Lockstep's
   * other files.
   *
   * @param resumable tests whether this command could have gone on from it
   */
  public void moveAside(Predicate<Report> resumable) throws IOException {
    // The files of an earlier release are known only beside their report.
    OwnFiles own = new OwnFiles(folder);
    own.save();
    keepEarlier(own, resumable);
    removeRounds();
    own.remove(name -> true);
  }

  /** Returns whether it holds the report of a run that came to its end. */
  public boolean isFinished() {
    try {
      return read().filter(Report::complete).isPresent();
    } catch (InputException damaged) {
      return false;
    }
  }

  private void keepEarlier(OwnFiles own, Predicate<Report> resumable) throws IOException {
    Optional<Report> saved = Optional.empty();
    boolean damaged = false;
    try {
      saved = read().filter(report -> !report.suites().isEmpty());
    } catch (InputException e) {
      damaged = true;
    }
    if (saved.isEmpty() && !damaged) {
      return;
    }
    Path target =
        Files.createDirectory(
            Files.createDirectories(folder.resolve(EARLIER)).resolve(STAMP.format(Instant.now())));
    if (saved.isPresent() && (isLogOnly() || !parts().isEmpty())) {
      Report whole = saved.get();
      AtomicFile.write(target.resolve(OwnFiles.REPORT), out -> ReportMapper.write(whole, out));
    } else {
      move(isLogOnly() ? RunLog.NAME : OwnFiles.REPORT, target);
    }
    if (!own.foreign().contains(OwnFiles.JMH_LOG)
        && Files.exists(folder.resolve(OwnFiles.JMH_LOG))) {
      move(OwnFiles.JMH_LOG, target);
    }
    notices.accept(
        "Moved the measurement that was in %s to %s.%s"
            .formatted(
                folder,
                target,
                saved.filter(report -> !report.complete() && resumable.test(report)).isPresent()
                    ? " It was unfinished, and --resume would have gone on with it."
                    : ""));
    forgetOldest();
  }

  /** Removes the rounds that stand beside the report, once they are kept elsewhere. */
  public void removeRounds() throws IOException {
    new OwnFiles(folder).remove(RunLog.NAME::equals);
    parts().forEach(File::delete);
    folder.resolve(PARTS).toFile().delete();
  }

  private void move(String name, Path target) throws IOException {
    Files.move(folder.resolve(name), target.resolve(name));
  }

  /** A folder into which the user has put anything, such as reports, stays with that. */
  private void forgetOldest() {
    List<File> all = files(EARLIER, STAMPED);
    for (File old : all.subList(0, Math.max(0, all.size() - MOST_EARLIER))) {
      Stream.of(OwnFiles.REPORT, OwnFiles.JMH_LOG, RunLog.NAME)
          .forEach(name -> new File(old, name).delete());
      old.delete();
    }
  }

  private List<File> parts() {
    return files(PARTS, "[-0-9a-f]{36}(-before)?\\.json");
  }

  private List<File> files(String subfolder, String pattern) {
    File[] files =
        folder.resolve(subfolder).toFile().listFiles((in, name) -> name.matches(pattern));
    return Stream.ofNullable(files).flatMap(Arrays::stream).sorted().toList();
  }

  private Path report() {
    return folder.resolve(OwnFiles.REPORT);
  }

  private static int steps(Suite suite) {
    Screening screening = suite.measured().screening();
    return suite.config().rounds()
        + suite.failures().size()
        + (screening == null ? 0 : screening.oldNanos().length);
  }
}
