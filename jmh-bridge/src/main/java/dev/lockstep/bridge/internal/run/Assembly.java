package dev.lockstep.bridge.internal.run;

import dev.lockstep.analysis.internal.door.Analyser;
import dev.lockstep.analysis.internal.door.input.MeasuredRun;
import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Checkpoint;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Environment;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.machine.Machine;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.ShardChoice;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts measured suites together into an analysed report. */
final class Assembly {
  private final Plan plan;
  private final Map<String, String> inputs;
  private final String startTime;

  /**
   * Prepares the reports of a run.
   *
   * @param inputs what a command that resumes the run must share with it
   * @param startTime when the first command began
   */
  Assembly(Plan plan, Map<String, String> inputs, String startTime) {
    this.plan = plan;
    this.inputs = inputs;
    this.startTime = startTime;
  }

  static String now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  }

  /** Returns one suite, and no more of the run than tells it from other runs. */
  Report excerpt(MeasuredSuite suite, boolean unfinished) {
    AnalysisOptions options = plan.request().analysis();
    return Analyser.analyse(
        new MeasuredRun(
            false,
            plan.request().kind(),
            environment(List.of(suite)),
            options,
            List.of(suite),
            List.of(),
            MeasuredRun.Unmeasured.NONE,
            new MeasuredRun.Origin(
                List.of(),
                Map.of(),
                new Checkpoint(inputs, unfinished ? List.of(suite.name()) : List.of()))),
        options);
  }

  Report report(
      List<MeasuredSuite> suites,
      boolean complete,
      List<String> unfinished,
      List<String> notReached) {
    Environment environment = environment(suites);
    ShardChoice shard = plan.request().settings().shard();
    List<Shard> shards =
        shard == null
            ? List.of()
            : List.of(
                new Shard(
                    shard.index(),
                    shard.count(),
                    plan.inputs(),
                    plan.totalSuites(),
                    plan.totalGated(),
                    plan.suites().stream().map(SuitePlan::name).toList(),
                    environment));
    AnalysisOptions options = plan.request().analysis();
    return Analyser.analyse(
        new MeasuredRun(
            complete,
            plan.request().kind(),
            environment,
            options,
            suites,
            plan.warnings(),
            new MeasuredRun.Unmeasured(plan.added(), plan.removed(), notReached),
            new MeasuredRun.Origin(
                shards, revisions(), inputs.isEmpty() ? null : new Checkpoint(inputs, unfinished))),
        options);
  }

  private Map<String, Revision> revisions() {
    Map<String, Revision> revisions = new LinkedHashMap<>();
    for (Side side : plan.request().sides()) {
      if (side.revision() != null) {
        revisions.put(side.name(), side.revision());
      }
    }
    return revisions;
  }

  private Environment environment(List<MeasuredSuite> suites) {
    boolean comparison = plan.request().kind() == Report.Kind.COMPARE;
    List<Definition> started =
        suites.stream()
            .flatMap(suite -> suite.data().definitions().stream())
            .filter(definition -> !definition.jvm().jdkVersion().isEmpty())
            .toList();
    Optional<Jvm> jvm =
        started.stream()
            .filter(definition -> !comparison || definition.name().equals(Suite.NEW))
            .map(Definition::jvm)
            .findFirst();
    List<String> shared =
        jvm.map(Jvm::flags).orElse(List.of()).stream()
            .filter(
                flag ->
                    started.stream()
                        .allMatch(definition -> definition.jvm().flags().contains(flag)))
            .toList();
    return new Environment(
        jvm.map(Jvm::jdkVersion).orElse(""),
        jvm.map(Jvm::jmhVersion).orElse(""),
        jvm.map(Jvm::vmName).orElse(""),
        shared,
        Machine.os(),
        Machine.cpuModel(),
        Machine.cpus(),
        startTime,
        Release.version());
  }
}
