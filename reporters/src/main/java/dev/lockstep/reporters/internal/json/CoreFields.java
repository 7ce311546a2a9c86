package dev.lockstep.reporters.internal.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Infers what a file with only the core fields leaves unsaid. */
final class CoreFields {
  private static final Set<String> SIDES = Set.of(Suite.OLD, Suite.NEW);

  private CoreFields() {}

  /** Returns better values, by field, for a record that was made without the absent fields. */
  static Map<String, Object> infer(Object made, Set<String> absent) {
    if (made instanceof Suite suite && absent.contains("definitions")) {
      String benchmark =
          suite.benchmark().isEmpty() ? suite.name().replaceFirst(" \\[.*", "") : suite.benchmark();
      return Map.of(
          "benchmark", benchmark,
          "definitions", definitions(suite, benchmark),
          "config", counted(suite.config(), suite.trials()));
    }
    return made instanceof Report report && absent.contains("kind") && comparesBuilds(report)
        ? Map.of("kind", Report.Kind.COMPARE)
        : Map.of();
  }

  private static boolean comparesBuilds(Report report) {
    return report.suites().stream()
        .flatMap(suite -> suite.definitions().stream())
        .map(Definition::name)
        .collect(Collectors.toSet())
        .equals(SIDES);
  }

  private static List<Definition> definitions(Suite suite, String benchmark) {
    Set<String> measured = new TreeSet<>();
    suite.trials().forEach(trial -> measured.addAll(trial.executionOrder()));
    Set<String> names = new LinkedHashSet<>();
    suite.functions().forEach(function -> names.add(function.name()));
    names.addAll(measured);
    names.addAll(suite.imported().keySet());
    suite.failures().forEach(failure -> names.add(failure.name()));
    names.removeIf(name -> Consistency.isBaseline(name, suite));

    List<Definition> definitions = new ArrayList<>();
    for (String name : names) {
      ObjectNode fields = ReportMapper.JSON.createObjectNode().put("name", name);
      fields.put("benchmark", SIDES.containsAll(names) ? benchmark : benchmark + "." + name);
      fields.set("params", ReportMapper.JSON.valueToTree(suite.params()));
      Stream.of(suite.baselineName() + "/" + name, suite.baselineName())
          .filter(measured::contains)
          .findFirst()
          .ifPresent(baseline -> fields.put("baseline", baseline));
      definitions.add(ReportMapper.JSON.convertValue(fields, Definition.class));
    }
    return definitions;
  }

  private static Config counted(Config config, List<Trial> trials) {
    ObjectNode fields = ReportMapper.JSON.valueToTree(config);
    if (config.rounds() <= 0) {
      fields.put("rounds", trials.stream().mapToInt(Trial::round).distinct().count());
    }
    if (config.trials() <= 0) {
      fields.put("trials", trials.stream().mapToInt(Trial::trialIndex).max().orElse(-1) + 1);
    }
    return ReportMapper.JSON.convertValue(fields, Config.class);
  }
}
