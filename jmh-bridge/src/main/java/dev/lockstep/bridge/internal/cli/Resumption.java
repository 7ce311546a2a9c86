package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.verdict.Identity;
import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.Checkpoint;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.schedule.RunLog;
import dev.lockstep.bridge.internal.schedule.SavedRun;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Decides what {@code --resume} goes on from. */
final class Resumption {
  private static final String REMEDY =
      "Leave out --resume to start again, or name another folder with --out.";

  private Resumption() {}

  /**
   * Returns the folder's measurement, if it has one.
   *
   * @throws InputException if that cannot be read, or was made from other inputs
   */
  static Optional<Report> from(SavedRun run, Map<String, String> inputs) {
    String refusal = "Cannot resume from " + run.folder() + ", because ";
    Optional<Report> saved;
    try {
      saved = run.read();
    } catch (InputException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)\\. [A-Z].*", ".");
      throw new InputException(refusal + "it cannot be read. " + REMEDY + "\n" + cause, e);
    }
    Optional<String> obstacle = saved.flatMap(report -> obstacle(report, inputs));
    if (obstacle.isPresent()) {
      throw new InputException(refusal + obstacle.get() + "\n" + REMEDY);
    }
    return saved;
  }

  /** Returns why a command with these inputs cannot go on from a report. */
  static Optional<String> obstacle(Report saved, Map<String, String> inputs) {
    Checkpoint checkpoint = saved.origin().checkpoint();
    if (checkpoint == null) {
      return Optional.of(
          "it records no run that could go on, as when it was merged or made from result files.");
    }
    return Optional.of(Identity.toResume(checkpoint.inputs(), inputs))
        .filter(differences -> !differences.isEmpty())
        .map(
            differences ->
                "this command differs from the one that wrote it in:\n  "
                    + String.join("\n  ", differences));
  }

  /**
   * Returns whether nothing is left to measure. The end of a total budget may have failed a fork
   * that was only slow.
   */
  static boolean isDone(Report saved) {
    return saved.complete() && saved.suites().stream().noneMatch(Resumption::ranOutOfTime);
  }

  /** Puts the saved suites into a new log, as they were measured. */
  static void restore(Report saved, RunLog log) {
    List<String> unfinished = Objects.requireNonNull(saved.origin().checkpoint()).unfinished();
    for (Suite suite : saved.suites()) {
      log.put(
          Suite.of(
              suite.identity(),
              suite.measured(),
              suite.traced(),
              Warnings.observed(suite.warnings())),
          unfinished.contains(suite.name()) || ranOutOfTime(suite));
    }
  }

  private static boolean ranOutOfTime(Suite suite) {
    return suite.failures().stream().anyMatch(Failure::outOfTime);
  }
}
