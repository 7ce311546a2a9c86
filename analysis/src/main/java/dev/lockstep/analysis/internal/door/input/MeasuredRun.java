package dev.lockstep.analysis.internal.door.input;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Checkpoint;
import dev.lockstep.analysis.model.Environment;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Summary;
import dev.lockstep.analysis.model.Warning;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was measured in a run or a comparison, and nothing that follows from it. {@link Report}
 * describes the components.
 *
 * @param analysis the options that it was made with, which hold unless the user gives others
 */
public record MeasuredRun(
    boolean complete,
    Report.Kind kind,
    Environment environment,
    AnalysisOptions analysis,
    List<MeasuredSuite> suites,
    List<Warning> warnings,
    Unmeasured unmeasured,
    Origin origin) {
  /** The names of what has no suite, and of the changed methods that no suite ran. */
  public record Unmeasured(
      List<String> added, List<String> removed, List<String> notReached, List<String> notRun) {
    public static final Unmeasured NONE =
        new Unmeasured(List.of(), List.of(), List.of(), List.of());
  }

  /** What only a run of Lockstep's own can tell, and a result file cannot. */
  public record Origin(
      List<Shard> shards,
      Map<String, Revision> revisions,
      @Nullable Checkpoint checkpoint,
      List<String> search,
      List<String> sides) {
    /** Returns that of result files, which are these sides. */
    public static Origin ofFiles(List<String> sides) {
      return new Origin(List.of(), Map.of(), null, List.of(), sides);
    }
  }

  /** Returns a report without the results of its analysis. */
  public static MeasuredRun of(Report report) {
    return new MeasuredRun(
        report.complete(),
        report.kind(),
        report.environment(),
        report.analysis(),
        report.suites().stream().map(suite -> MeasuredSuite.of(suite, report.sides())).toList(),
        report.warnings(),
        new Unmeasured(report.added(), report.removed(), report.notReached(), report.notRun()),
        new Origin(
            report.shards(),
            report.revisions(),
            report.checkpoint(),
            report.search(),
            report.sides()));
  }

  /** Returns the public report, given what the analysis found with these options. */
  public Report with(AnalysisOptions options, Summary summary, List<Suite> analysed) {
    return new Report(
        Report.FORMAT_VERSION,
        complete,
        kind,
        environment,
        options,
        summary,
        analysed,
        unmeasured.added,
        unmeasured.removed,
        origin.shards,
        warnings,
        unmeasured.notReached,
        origin.revisions,
        origin.checkpoint,
        unmeasured.notRun,
        origin.search,
        origin.sides);
  }

  /** Returns the run as the last test of a search that took these steps. */
  public MeasuredRun after(List<String> search) {
    return new MeasuredRun(
        complete,
        kind,
        environment,
        analysis,
        suites,
        warnings,
        unmeasured,
        new Origin(origin.shards, origin.revisions, origin.checkpoint, search, origin.sides));
  }
}
