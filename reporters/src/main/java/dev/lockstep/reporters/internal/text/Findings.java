package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Failures, warnings, and benchmarks that only one build has. */
public final class Findings {
  /** Beyond this many different messages with one code, the first stands for all. */
  private static final int MOST_OF_A_KIND = 3;

  private static final int MOST_NAMED = 5;

  private Findings() {}

  /**
   * A list under a heading.
   *
   * @param title the heading
   * @param items the list, never empty
   */
  public record Section(String title, List<Text> items) {}

  private record Seen(Warning warning, String suite) {}

  /** Returns the lists that are not empty: gate, failures, added, removed and warnings. */
  public static List<Section> of(Report report) {
    return Stream.of(
            new Section("Gate", GateLines.findings(report)),
            new Section("Failures", failures(report)),
            new Section("Added (only in new)", report.added().stream().map(Text::of).toList()),
            new Section("Removed (only in old)", report.removed().stream().map(Text::of).toList()),
            new Section("Warnings", warnings(report)))
        .filter(section -> !section.items().isEmpty())
        .toList();
  }

  /** Names the reasons to doubt some suites, for a chart that is passed on without its report. */
  public static List<String> inBrief(Report report, List<Suite> suites) {
    List<String> lines = new ArrayList<>();
    if (!report.complete()) {
      lines.add("The run is incomplete.");
    }
    List<String> failed =
        suites.stream().flatMap(s -> s.failures().stream()).map(Failure::name).distinct().toList();
    if (!failed.isEmpty() && (suites.size() == 1 || report.kind() == Report.Kind.RUN)) {
      lines.add("Failed to run: " + Names.list(failed, MOST_NAMED) + ".");
    }
    List<String> codes =
        Stream.concat(
                report.warnings().stream(), suites.stream().flatMap(s -> s.warnings().stream()))
            .map(Warning::code)
            .distinct()
            .toList();
    if (!codes.isEmpty()) {
      lines.add("See the report's warnings: " + Names.list(codes, MOST_NAMED) + ".");
    }
    return lines;
  }

  /** Returns each failed function with its cause. */
  public static List<Text> failures(Report report) {
    Map<String, String> names = Names.ofSuites(report);
    List<Text> lines = new ArrayList<>();
    for (Suite suite : report.suites()) {
      for (Failure failure : suite.failures()) {
        String line = names.get(suite.name()) + " " + failure.name() + ": " + cause(failure);
        lines.add(new Text(line, Tone.BAD));
      }
    }
    return lines;
  }

  /** Returns the first line of a failure's message. */
  public static String cause(Failure failure) {
    return Names.shorten(
        Names.plain(failure.message().strip().lines().findFirst().orElse("")), 500);
  }

  /** Returns the warnings. One that recurs is said once, with a count. */
  public static List<Text> warnings(Report report) {
    Map<String, String> names = Names.ofSuites(report);
    Map<String, List<Seen>> byCode = new LinkedHashMap<>();
    for (Suite suite : report.suites()) {
      for (Warning warning : suite.warnings()) {
        byCode
            .computeIfAbsent(warning.code(), code -> new ArrayList<>())
            .add(new Seen(warning, names.getOrDefault(suite.name(), suite.name())));
      }
    }
    List<String> lines = new ArrayList<>();
    report.warnings().stream().distinct().forEach(warning -> lines.add(line(warning)));
    for (List<Seen> kind : byCode.values()) {
      Map<Warning, List<Seen>> same =
          kind.stream()
              .collect(
                  Collectors.groupingBy(Seen::warning, LinkedHashMap::new, Collectors.toList()));
      boolean many = same.size() > MOST_OF_A_KIND;
      for (List<Seen> group : many ? List.of(kind) : same.values()) {
        lines.add(line(group, many, report.suites().size() > 1));
      }
    }
    return lines.stream().map(line -> new Text(line, Tone.DOUBT)).toList();
  }

  /** Returns a warning with its code. */
  public static String line(Warning warning) {
    return Names.plain("[" + warning.code() + "] " + warning.message());
  }

  private static String line(List<Seen> group, boolean differing, boolean nameSuites) {
    Seen first = group.get(0);
    List<String> suites = group.stream().map(Seen::suite).distinct().toList();
    String where = Numbers.count(suites.size(), "suite") + ": " + Names.list(suites, 3);
    if (differing) {
      String all = group.size() + " like this" + (nameSuites ? ", in " + where : "");
      return line(first.warning()) + " (The first of " + all + ". report.json has them all.)";
    }
    if (!nameSuites) {
      return line(first.warning());
    }
    return line(first.warning()) + " (In " + (suites.size() == 1 ? first.suite() : where) + ".)";
  }
}
