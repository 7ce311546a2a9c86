package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.model.Checkpoint;
import dev.lockstep.analysis.model.Environment;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.bridge.internal.machine.Machine;
import dev.lockstep.bridge.internal.machine.Release;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.ShardChoice;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.trace.Survey;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Says of a run all that is known before it measures. */
final class Header {
  private Header() {}

  /**
   * Returns a report in which no suite has been reached.
   *
   * @param inputs what a command that resumes the run must share with it
   * @param startTime when the first command began
   */
  static Report of(Plan plan, Survey survey, Map<String, String> inputs, String startTime) {
    Request request = plan.request();
    Environment machine =
        new Environment(
            "",
            "",
            "",
            List.of(),
            Machine.os(),
            Machine.cpuModel(),
            Machine.cpus(),
            startTime,
            Release.version());
    List<String> names = plan.suites().stream().map(SuitePlan::name).toList();
    ShardChoice shard = request.settings().shard;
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
                    names,
                    machine));
    Map<String, Revision> revisions = new LinkedHashMap<>();
    for (Side side : request.sides()) {
      if (side.revision() != null) {
        revisions.put(side.name(), side.revision());
      }
    }
    return Report.of(
        false,
        machine,
        request.analysis(),
        new Report.Origin(
            request.sideNames(),
            revisions,
            shards,
            inputs.isEmpty() ? null : new Checkpoint(inputs, List.of()),
            List.of()),
        new Report.Unmeasured(plan.added(), plan.removed(), names, survey.notRun()),
        Stream.concat(plan.warnings().stream(), survey.warnings().stream()).toList(),
        List.of());
  }
}
