package dev.lockstep.bridge.internal.read;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.shard.Identity;
import dev.lockstep.analysis.model.Checkpoint;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.ReportJson;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * The folder {@code .rounds} beside a {@code report.json}, with a small report of each suite that
 * has grown since that was written.
 */
public final class SavedRounds {
  private SavedRounds() {}

  public static Path beside(Path report) {
    return report.resolveSibling(".rounds");
  }

  /**
   * Returns what was saved after a report, oldest first. A damaged file is named and passed over.
   */
  public static List<Report> after(Report whole, Path file, Consumer<String> notices) {
    Map<String, Long> steps = new HashMap<>();
    whole.suites().forEach(suite -> steps.put(suite.name(), steps(suite)));
    List<Report> parts = new ArrayList<>();
    File[] files = beside(file).toFile().listFiles((in, name) -> name.endsWith(".json"));
    for (File saved : files == null ? new File[0] : files) {
      try {
        Report part = ReportJson.read(saved.toPath());
        // A kill between writing a whole report and clearing this folder leaves older states here.
        if (part.environment().startTime().equals(whole.environment().startTime())
            && part.origin().checkpoint() != null
            && whole.origin().checkpoint() != null
            && Identity.toResume(
                    whole.origin().checkpoint().inputs(), part.origin().checkpoint().inputs())
                .isEmpty()
            && part.suites().stream()
                .allMatch(suite -> steps(suite) >= steps.getOrDefault(suite.name(), 0L))) {
          parts.add(part);
        }
      } catch (InputException e) {
        notices.accept(saved + " is damaged, so the round that it added is lost.");
      }
    }
    parts.sort(
        Comparator.comparingLong(
            part -> part.suites().stream().mapToLong(SavedRounds::steps).sum()));
    return parts;
  }

  /**
   * Returns the report of a run that was killed with all its saved rounds, and any other as it is.
   */
  static Report with(Report whole, Path file) {
    List<Report> parts = whole.complete() ? List.of() : after(whole, file, damaged -> {});
    Checkpoint checkpoint = whole.origin().checkpoint();
    if (parts.isEmpty() || checkpoint == null) {
      return whole;
    }
    Map<String, Suite> suites = new LinkedHashMap<>();
    whole.suites().forEach(suite -> suites.put(suite.name(), suite));
    Set<String> unfinished = new TreeSet<>(checkpoint.unfinished());
    for (Report part : parts) {
      for (Suite suite : part.suites()) {
        suites.put(suite.name(), suite);
        unfinished.remove(suite.name());
      }
      unfinished.addAll(Objects.requireNonNull(part.origin().checkpoint()).unfinished());
    }
    Report.Origin origin = whole.origin();
    Report.Unmeasured unmeasured = whole.unmeasured();
    return Analysis.analyse(
        Report.of(
            false,
            whole.environment(),
            whole.analysis(),
            new Report.Origin(
                origin.sides(),
                origin.revisions(),
                origin.shards(),
                new Checkpoint(checkpoint.inputs(), List.copyOf(unfinished)),
                List.of()),
            new Report.Unmeasured(
                unmeasured.added(),
                unmeasured.removed(),
                unmeasured.notReached().stream().filter(name -> !suites.containsKey(name)).toList(),
                unmeasured.notRun()),
            whole.warnings(),
            List.copyOf(suites.values())),
        whole.analysis());
  }

  private static long steps(Suite suite) {
    Screening screening = suite.measured().screening();
    return (long) suite.config().rounds()
        + suite.failures().size()
        + (screening == null ? 0 : screening.oldNanos().length);
  }
}
