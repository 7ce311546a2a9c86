package dev.lockstep.reporters.internal.text;

import static java.util.stream.Collectors.joining;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Environment;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where and how a report was measured. What is not known is left out. */
public final class Conditions {
  private Conditions() {}

  /**
   * One line of a header.
   *
   * @param label such as {@code JVM}
   * @param value plain text, never empty
   */
  public record Fact(String label, String value) {}

  /** Returns the machine, the JVM, each shard's environment and the options of the analysis. */
  public static List<Fact> of(Report report) {
    Environment environment = report.environment();
    List<Fact> facts = new ArrayList<>();
    if (report.shards().isEmpty()) {
      facts.add(new Fact("Machine", machine(environment)));
      facts.addAll(jvms(report));
      facts.add(new Fact("Started", environment.startTime()));
    }
    for (Shard shard : report.shards()) {
      Environment own = shard.environment();
      String suites = Numbers.count(shard.suites().size(), "suite");
      facts.add(
          new Fact(
              "Shard " + shard.index() + "/" + shard.count(),
              join("; ", suites, machine(own), jvm(own), own.startTime())));
    }
    if (!report.shards().isEmpty() && jvms(report).size() > 1) {
      facts.addAll(jvms(report));
    }
    facts.add(new Fact("Analysis", analysis(report.analysis())));
    return facts.stream()
        .filter(fact -> !fact.value().isEmpty())
        .map(fact -> new Fact(fact.label(), Names.plain(fact.value())))
        .toList();
  }

  /** Returns the same, and then the schedules of all suites. */
  public static List<Fact> withSchedule(Report report) {
    List<Fact> facts = new ArrayList<>(of(report));
    if (!report.suites().isEmpty()) {
      facts.add(new Fact("Schedule", schedules(report.suites())));
    }
    return facts;
  }

  /** Returns the rounds and trials of a suite, and why it stopped. */
  public static String brief(Suite suite) {
    Config config = suite.config();
    if (config.interleave() == Config.Interleave.NONE) {
      return "read from a result file, not interleaved";
    }
    String length = config.trialTimeNanos() > 0 ? " of " + time(config.trialTimeNanos()) : "";
    return Numbers.count(config.rounds(), "round")
        + " × "
        + Numbers.count(config.trials(), "trial")
        + length
        + ", "
        + stoppingRule(config);
  }

  /** Returns the whole schedule of a suite. */
  public static String schedule(Suite suite) {
    Config config = suite.config();
    String threads = suite.threads() > 0 ? Numbers.count(suite.threads(), "thread") : "";
    if (config.interleave() == Config.Interleave.NONE) {
      return join("; ", suite.mode().label(), threads, brief(suite));
    }
    String length = config.warmupTimeNanos() > 0 ? " × " + time(config.warmupTimeNanos()) : "";
    return join(
        "; ",
        suite.mode().label(),
        threads,
        brief(suite),
        config.warmup() == 0 ? "no warm-up" : "warm-up " + config.warmup() + length,
        config.interleave().name().toLowerCase(Locale.ROOT) + " interleaved",
        config.pinned() ? "pinned" : "not pinned",
        dropped(suite),
        limits(List.of(config)),
        config.pilot() ? "after a pilot round" : "",
        "seed " + config.seed(),
        config.elapsedSeconds() > 0 ? "took " + Unit.duration(1e9 * config.elapsedSeconds()) : "");
  }

  private static String dropped(Suite suite) {
    long dropped = (long) suite.config().rounds() * suite.config().trials() - suite.trials().size();
    return dropped > 0 && suite.config().pinned()
        ? Numbers.count(dropped, "preempted trial") + " left out"
        : "";
  }

  /** Returns the schedules of suites in one line, with what their forks could not see. */
  public static String schedules(List<Suite> suites) {
    List<Config> configs = suites.stream().map(Suite::config).toList();
    List<String> kinds = suites.stream().map(Conditions::brief).distinct().toList();
    return join("; ", kinds.size() == 1 ? kinds.get(0) : range(configs), limits(configs));
  }

  /** Says how long forks were watched, and which safeguards were off. */
  private static String limits(List<Config> configs) {
    List<Config> measured =
        configs.stream().filter(config -> config.interleave() != Config.Interleave.NONE).toList();
    List<String> times =
        measured.stream()
            .map(Config::longestForkSeconds)
            .filter(seconds -> seconds > 0)
            .sorted()
            .map(seconds -> Unit.duration(1e9 * seconds))
            .distinct()
            .toList();
    String most = times.size() > 1 ? " to " + times.get(times.size() - 1) : "";
    return join(
        "; ",
        times.isEmpty()
            ? ""
            : "longest fork " + times.get(0) + most + ", so a rarer cost is not seen",
        off("no control", measured, Config::control),
        off("no random layout", measured, Config::randomLayout));
  }

  private static String off(String words, List<Config> configs, Predicate<Config> on) {
    long off = configs.stream().filter(on.negate()).count();
    return off == 0
        ? ""
        : words + (off == configs.size() ? "" : " in " + Numbers.count(off, "suite"));
  }

  private static String range(List<Config> configs) {
    int least = configs.stream().mapToInt(Config::rounds).min().orElse(0);
    int most = configs.stream().mapToInt(Config::rounds).max().orElse(0);
    Map<String, Long> rules =
        configs.stream()
            .collect(
                Collectors.groupingBy(
                    Conditions::stoppingRule, TreeMap::new, Collectors.counting()));
    return (least == most ? "" : least + " to ")
        + Numbers.count(most, "round")
        + rules.entrySet().stream()
            .map(rule -> "; " + Numbers.count(rule.getValue(), "suite") + " " + rule.getKey())
            .collect(joining());
  }

  private static String stoppingRule(Config config) {
    return switch (config.stoppingRule()) {
      case FIXED -> "fixed in advance";
      case SETTLED -> "stopped once settled";
      case BUDGET ->
          config.budgetSeconds() > 0
              ? "limited by a budget of " + Unit.duration(1e9 * config.budgetSeconds())
              : "limited by the budget";
    };
  }

  /** Gives each build its own line where their JVMs differ. */
  private static List<Fact> jvms(Report report) {
    List<Fact> sides = new ArrayList<>();
    if (report.kind() == Report.Kind.COMPARE && !report.suites().isEmpty()) {
      for (Definition side : report.suites().get(0).definitions()) {
        Jvm jvm = side.jvm();
        String value = jvm(jvm.jdkVersion(), jvm.vmName(), jvm.jmhVersion(), jvm.flags());
        sides.add(new Fact("JVM " + Names.plain(side.name()), value));
      }
    }
    return sides.stream().map(Fact::value).distinct().count() > 1
        ? sides
        : List.of(new Fact("JVM", jvm(report.environment())));
  }

  private static String jvm(Environment e) {
    return jvm(e.jdkVersion(), e.vmName(), e.jmhVersion(), e.flags());
  }

  private static String jvm(String jdk, String vm, String jmh, List<String> flags) {
    return join(
        ", ",
        jdk.isEmpty() ? "" : "JDK " + jdk,
        vm,
        jmh.isEmpty() ? "" : "JMH " + jmh,
        String.join(" ", flags));
  }

  private static String machine(Environment e) {
    return join(", ", e.cpu(), e.cpuCount() > 0 ? Numbers.count(e.cpuCount(), "CPU") : "", e.os());
  }

  private static String analysis(AnalysisOptions options) {
    Double gate = options.failOnSlower();
    return join(
        ", ",
        "alpha " + Numbers.exact(options.alpha()),
        "threshold " + Numbers.percent(options.threshold()),
        options.correction() == AnalysisOptions.Correction.HOLM
            ? "Holm's correction"
            : "no correction",
        gate == null ? "" : "gate at " + Numbers.percent(gate));
  }

  private static String time(long nanos) {
    return Unit.duration((double) nanos);
  }

  private static String join(String separator, String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(joining(separator));
  }
}
