package dev.lockstep.reporters.internal.json;

import dev.lockstep.analysis.internal.names.SuiteNames;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.reporters.internal.time.TimeUnits;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;

/** Refuses records that are well typed but cannot have come from a run. */
final class Consistency {
  private Consistency() {}

  /** Throws an {@link IllegalArgumentException} that names the first contradiction. */
  static void check(Object made) {
    if (made instanceof Trial trial) {
      require(
          trial.round() >= 0 && trial.trialIndex() >= 0, "rounds and trials are counted from 0");
      require(
          trial.measurements().values().stream().noneMatch(time -> time < 0)
              && trial.operations().values().stream().noneMatch(count -> count < 0),
          "a time or a count of operations is negative");
      require(
          trial.operations().keySet().equals(trial.measurements().keySet()),
          "measurements and operations name different functions");
    } else if (made instanceof Histogram histogram) {
      require(
          histogram.values().length == histogram.counts().length,
          "values and counts differ in length");
      require(
          Arrays.stream(histogram.counts()).allMatch(count -> count >= 0), "a count is negative");
    } else if (made instanceof Definition definition) {
      require(
          definition.timeUnit().isEmpty() || TimeUnits.NAMES.contains(definition.timeUnit()),
          "timeUnit must be one of " + String.join(", ", TimeUnits.NAMES));
    } else if (made instanceof Shard shard) {
      require(
          shard.index() >= 1 && shard.index() <= shard.count(),
          "there is no shard " + shard.index() + "/" + shard.count());
    } else if (made instanceof Suite suite) {
      checkSuite(suite);
    }
  }

  private static void checkSuite(Suite suite) {
    require(
        suite.trials().isEmpty() || suite.imported().isEmpty(),
        "it has both trials and imported scores");
    Set<String> known = new HashSet<>();
    for (Definition definition : suite.definitions()) {
      require(known.add(definition.name()), "\"" + definition.name() + "\" is defined twice");
    }
    suite.definitions().stream()
        .map(Definition::baseline)
        .filter(Objects::nonNull)
        .forEach(known::add);
    Set<String> measured = new LinkedHashSet<>();
    suite.trials().forEach(trial -> measured.addAll(trial.executionOrder()));
    measured.addAll(suite.imported().keySet());
    for (String name : measured) {
      require(
          known.contains(name) || SuiteNames.isBaseline(name, suite),
          "\"" + name + "\" is measured but is not among the definitions");
    }
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }
}
