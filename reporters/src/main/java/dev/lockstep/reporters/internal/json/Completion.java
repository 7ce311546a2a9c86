package dev.lockstep.reporters.internal.json;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Infers what a file with only the core fields leaves unsaid. */
final class Completion {
  private Completion() {}

  /** Makes a record of the fields that a file gave. */
  static Object make(Class<?> type, Map<String, Object> given) {
    Object made = Shape.make(type, given);
    Map<String, Object> inferred = Map.of();
    if (made instanceof Suite suite && !given.containsKey("definitions")) {
      inferred = ofSuite(suite);
    } else if (made instanceof Report report
        && !given.containsKey("kind")
        && comparesBuilds(report)) {
      inferred = Map.of("kind", Report.Kind.COMPARE);
    }
    if (inferred.isEmpty()) {
      return made;
    }
    Map<String, Object> all = new HashMap<>(given);
    all.putAll(inferred);
    return Shape.make(type, all);
  }

  private static boolean comparesBuilds(Report report) {
    Set<String> names =
        report.suites().stream()
            .flatMap(suite -> suite.definitions().stream())
            .map(Definition::name)
            .collect(Collectors.toSet());
    return names.equals(Set.of(Suite.OLD, Suite.NEW));
  }

  private static Map<String, Object> ofSuite(Suite suite) {
    Set<String> measured = new TreeSet<>();
    suite.trials().forEach(trial -> measured.addAll(trial.executionOrder()));
    Set<String> names = new LinkedHashSet<>();
    suite.functions().forEach(function -> names.add(function.name()));
    names.addAll(measured);
    names.addAll(suite.imported().keySet());
    suite.failures().forEach(failure -> names.add(failure.name()));
    names.removeIf(name -> Consistency.isBaseline(name, suite));

    String benchmark =
        suite.benchmark().isEmpty() ? suite.name().replaceFirst(" \\[.*", "") : suite.benchmark();
    boolean sides = Set.of(Suite.OLD, Suite.NEW).containsAll(names);
    List<Definition> definitions = new ArrayList<>();
    for (String name : names) {
      Map<String, Object> fields =
          new HashMap<>(
              Map.of(
                  "name",
                  name,
                  "benchmark",
                  sides ? benchmark : benchmark + "." + name,
                  "params",
                  suite.params()));
      Stream.of(suite.baselineName() + "/" + name, suite.baselineName())
          .filter(measured::contains)
          .findFirst()
          .ifPresent(baseline -> fields.put("baseline", baseline));
      definitions.add(Shape.make(Definition.class, fields));
    }
    return Map.of(
        "benchmark",
        benchmark,
        "definitions",
        definitions,
        "config",
        counted(suite.config(), suite.trials()));
  }

  private static Config counted(Config config, List<Trial> trials) {
    int rounds =
        config.rounds() > 0
            ? config.rounds()
            : (int) trials.stream().mapToInt(Trial::round).distinct().count();
    int perRound =
        config.trials() > 0
            ? config.trials()
            : trials.stream().mapToInt(trial -> trial.trialIndex() + 1).max().orElse(0);
    return new Config(
        config.seed(),
        rounds,
        perRound,
        config.trialTimeNanos(),
        config.warmup(),
        config.warmupTimeNanos(),
        config.interleave(),
        config.pinned(),
        config.pilot(),
        config.stoppingRule(),
        config.budgetSeconds(),
        config.elapsedSeconds());
  }
}
