package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Environment;
import dev.lockstep.analysis.model.Suite;
import java.util.Comparator;
import java.util.List;

/** Finds the JVM that stands for a run, which is known only once forks have started. */
final class SharedJvm {
  private SharedJvm() {}

  /**
   * Returns the environment with the JVM of the last side, and with the flags that all forks share.
   */
  static Environment in(Environment machine, List<String> sides, List<Suite> suites) {
    List<Definition> started =
        suites.stream()
            .sorted(
                Comparator.comparing(
                    suite -> suite.warnings().stream().anyMatch(Warnings.Code.JVMS_DIFFER::is)))
            .flatMap(suite -> suite.definitions().stream())
            .filter(definition -> !definition.jvm().jdkVersion().isEmpty())
            .toList();
    return started.stream()
        .filter(
            definition -> sides.isEmpty() || definition.name().equals(sides.get(sides.size() - 1)))
        .map(Definition::jvm)
        .findFirst()
        .map(
            jvm ->
                new Environment(
                    jvm.jdkVersion(),
                    jvm.jmhVersion(),
                    jvm.vmName(),
                    jvm.flags().stream()
                        .filter(
                            flag ->
                                started.stream().allMatch(one -> one.jvm().flags().contains(flag)))
                        .toList(),
                    machine.os(),
                    machine.cpu(),
                    machine.cpuCount(),
                    machine.startTime(),
                    machine.lockstepVersion()))
        .orElse(machine);
  }
}
