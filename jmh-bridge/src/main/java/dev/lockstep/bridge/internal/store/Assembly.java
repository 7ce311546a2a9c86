package dev.lockstep.bridge.internal.store;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.internal.warning.Warnings;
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
import dev.lockstep.bridge.internal.trace.Survey;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Puts measured suites together into an analysed report.
 *
 * @param inputs what a command that resumes the run must share with it
 * @param startTime when the first command began
 * @param version Lockstep's
 */
public record Assembly(Plan plan, Map<String, String> inputs, String startTime, String version) {
  public Report report(
      List<Suite> suites,
      boolean complete,
      List<String> unfinished,
      List<String> notReached,
      Survey survey) {
    Environment environment = environment(suites);
    ShardChoice shard = plan.request().settings().shard();
    List<Shard> shards =
        shard == null || plan.totalSuites() == 0
            ? List.of()
            : List.of(
                new Shard(
                    shard.index(),
                    shard.count(),
                    plan.selection(),
                    plan.totalSuites(),
                    plan.totalGated(),
                    plan.suites().stream().map(SuitePlan::name).toList(),
                    environment));
    AnalysisOptions options = plan.request().analysis();
    return Analysis.analyse(
        Report.of(
            complete,
            environment,
            options,
            new Report.Origin(
                plan.request().sideNames(),
                revisions(),
                shards,
                inputs.isEmpty() ? null : new Checkpoint(inputs, unfinished),
                List.of()),
            new Report.Unmeasured(plan.added(), plan.removed(), notReached, survey.notRun()),
            Stream.concat(plan.warnings().stream(), survey.warnings().stream()).toList(),
            suites),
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

  private Environment environment(List<Suite> suites) {
    List<String> sides = plan.request().sideNames();
    List<Definition> started =
        suites.stream()
            .sorted(
                Comparator.comparing(
                    suite -> suite.warnings().stream().anyMatch(Warnings.Code.JVMS_DIFFER::is)))
            .flatMap(suite -> suite.definitions().stream())
            .filter(definition -> !definition.jvm().jdkVersion().isEmpty())
            .toList();
    Optional<Jvm> jvm =
        started.stream()
            .filter(
                definition ->
                    sides.isEmpty() || definition.name().equals(sides.get(sides.size() - 1)))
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
        version);
  }
}
