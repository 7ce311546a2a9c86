package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.openjdk.jmh.runner.options.Options;

/**
 * Warns of options that have no effect. They are not refused, because JMH takes them, and a script
 * may give the same ones to every selection.
 */
final class UnusedOptions {
  private UnusedOptions() {}

  static List<Warning> of(Options jmh, List<Case> cases) {
    List<Warning> warnings = new ArrayList<>();
    boolean all = jmh.getForkCount().orElse(1) == 0;
    List<String> unforked =
        cases.stream()
            .filter(one -> all || Integer.valueOf(0).equals(one.annotations().forks))
            .map(one -> one.fork().benchmark())
            .distinct()
            .toList();
    if (!unforked.isEmpty()) {
      warnings.add(Warnings.forkedAnyway(unforked));
    }
    Set<String> known = Case.parameterNames(cases);
    Set<String> unknown = new TreeSet<>(Flags.parameterNames(jmh));
    unknown.removeAll(known);
    if (!unknown.isEmpty()) {
      warnings.add(Warnings.unusedParameters(unknown, known));
    }
    List<String> given = new ArrayList<>();
    Flags.of(jmh.getMeasurementTime()).ifPresent(unused -> given.add("--trial-time (-r)"));
    Flags.of(jmh.getWarmupTime()).ifPresent(unused -> given.add("--warmup-time (-w)"));
    if (!given.isEmpty()
        && cases.stream().anyMatch(one -> one.fork().mode() == Mode.SINGLE_SHOT_TIME)) {
      warnings.add(Warnings.unusedTimes(given));
    }
    return warnings;
  }
}
