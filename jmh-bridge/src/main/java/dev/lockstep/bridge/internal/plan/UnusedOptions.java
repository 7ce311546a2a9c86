package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.options.Options;

/**
 * Warns of options that have no effect. They are not refused, because JMH takes them, and a script
 * may give the same ones to every selection.
 */
final class UnusedOptions {
  private UnusedOptions() {}

  static List<Warning> of(Options jmh, List<Case> cases) {
    return Stream.of(unforked(jmh, cases), unknownParameters(jmh, cases), untimed(jmh, cases))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Warning> unforked(Options jmh, List<Case> cases) {
    boolean all = jmh.getForkCount().orElse(1) == 0;
    List<String> unforked =
        cases.stream()
            .filter(one -> all || Integer.valueOf(0).equals(one.annotations().forks))
            .map(one -> one.fork().benchmark())
            .distinct()
            .toList();
    return unforked.isEmpty() ? Optional.empty() : Optional.of(Warnings.forkedAnyway(unforked));
  }

  private static Optional<Warning> unknownParameters(Options jmh, List<Case> cases) {
    Set<String> known = Case.parameterNames(cases);
    Set<String> unknown = new TreeSet<>(Flags.parameterNames(jmh));
    unknown.removeAll(known);
    return unknown.isEmpty()
        ? Optional.empty()
        : Optional.of(Warnings.unusedParameters(unknown, known));
  }

  private static Optional<Warning> untimed(Options jmh, List<Case> cases) {
    List<String> given = new ArrayList<>();
    Flags.of(jmh.getMeasurementTime()).ifPresent(unused -> given.add("--trial-time (-r)"));
    Flags.of(jmh.getWarmupTime()).ifPresent(unused -> given.add("--warmup-time (-w)"));
    return given.isEmpty()
            || cases.stream().noneMatch(one -> one.fork().mode() == Mode.SINGLE_SHOT_TIME)
        ? Optional.empty()
        : Optional.of(Warnings.unusedTimes(given));
  }
}
