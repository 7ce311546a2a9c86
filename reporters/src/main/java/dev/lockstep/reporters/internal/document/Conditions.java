package dev.lockstep.reporters.internal.document;

import static java.util.stream.Collectors.joining;

import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Environment;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where and how a report was measured. What is not known is left out. */
public final class Conditions {
  private static final int MOST_FLAGS = 4;

  private Conditions() {}

  /**
   * One line of a header.
   *
   * @param label such as {@code JVM}
   * @param value plain text, never empty
   */
  public record Fact(String label, String value) {
    /** Returns {@code JVM: OpenJDK 17}. */
    public Text text() {
      return Text.of(label + ": " + value);
    }
  }

  /** Returns the machine, the JVM, the shards and the options of the analysis. */
  public static List<Fact> of(Report report) {
    List<Fact> facts = new ArrayList<>(acrossShards(report, "Machine", Conditions::machine));
    List<Fact> sides = jvmsOfSides(report);
    List<Fact> jvms = acrossShards(report, "JVM", Conditions::jvm);
    facts.addAll(sides.isEmpty() || jvms.size() > 1 ? jvms : List.of());
    facts.addAll(sides);
    facts.add(new Fact("Flags", addedFlags(report)));

    facts.add(new Fact("Shards", shards(report.origin().shards())));
    facts.add(new Fact("Started", report.environment().startTime()));
    facts.add(new Fact("Analysis", analysis(report.analysis())));
    return facts.stream()
        .filter(fact -> !fact.value().isEmpty())
        .map(fact -> new Fact(fact.label(), Names.plain(fact.value())))
        .toList();
  }

  /** Returns the rounds and trials of a suite, and why it stopped. */
  public static String brief(Suite suite) {
    Config config = suite.config();
    if (config.setup().interleave() == Config.Interleave.NONE) {
      return "read from a result file, not interleaved";
    }
    String length =
        config.trialTimeNanos() > 0 ? " of " + Unit.duration((double) config.trialTimeNanos()) : "";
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
    String threads =
        suite.identity().threads() > 0 ? Numbers.count(suite.identity().threads(), "thread") : "";
    if (config.setup().interleave() == Config.Interleave.NONE) {
      return join("; ", suite.mode().label(), threads, brief(suite));
    }
    String length =
        config.warmupTimeNanos() > 0
            ? " × " + Unit.duration((double) config.warmupTimeNanos())
            : "";
    return join(
        "; ",
        suite.mode().label(),
        threads,
        brief(suite),
        config.warmup() == 0 ? "no warm-up" : "warm-up " + config.warmup() + length,
        config.setup().unbroken()
            ? "unbroken rounds"
            : config.setup().interleave().name().toLowerCase(Locale.ROOT) + " interleaved",
        config.setup().pinned() ? "pinned" : "not pinned",
        dropped(suite),
        config.setup().longestForkSeconds() > 0
            ? "longest fork "
                + Unit.duration(1e9 * config.setup().longestForkSeconds())
                + ", so a rarer cost is not seen"
            : "",
        safeguards(List.of(config)),
        "seed " + config.seed(),
        config.ending().elapsedSeconds() > 0
            ? "took " + Unit.duration(1e9 * config.ending().elapsedSeconds())
            : "");
  }

  /** Rounds differ in length, so only the gaps between their trials can be counted. */
  private static String dropped(Suite suite) {
    long taken =
        suite.trials().stream()
            .collect(Collectors.toMap(Trial::round, trial -> trial.trialIndex() + 1L, Math::max))
            .values()
            .stream()
            .mapToLong(count -> count)
            .sum();
    long dropped = taken - suite.trials().size();
    return dropped > 0 && suite.config().setup().pinned()
        ? "at least " + Numbers.count(dropped, "preempted trial") + " left out"
        : "";
  }

  /** Returns the schedules of the tested suites in one line, with the safeguards that were off. */
  public static String schedules(List<Suite> all) {
    List<Suite> suites = Overview.tested(all);
    if (suites.isEmpty()) {
      return "";
    }
    List<Config> configs = suites.stream().map(Suite::config).toList();
    List<String> kinds = suites.stream().map(Conditions::brief).distinct().toList();
    return join("; ", kinds.size() == 1 ? kinds.get(0) : range(configs), safeguards(configs));
  }

  private static String safeguards(List<Config> configs) {
    List<Config> measured =
        configs.stream()
            .filter(config -> config.setup().interleave() != Config.Interleave.NONE)
            .toList();
    return join(
        "; ",
        off("no check", measured, one -> one.setup().control()),
        off("no random layout", measured, one -> one.setup().randomLayout()));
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
    return switch (config.ending().stoppingRule()) {
      case FIXED -> "fixed in advance";
      case SETTLED -> "stopped once settled";
      case BUDGET ->
          switch (Objects.requireNonNullElse(config.ending().limit(), Config.Limit.BUDGET)) {
            case BUDGET ->
                config.ending().budgetSeconds() > 0
                    ? "limited by a budget of "
                        + Unit.duration(1e9 * config.ending().budgetSeconds())
                    : "limited by the budget";
            case SUSPECT_ROUNDS -> "limited by the rounds that a suspect of the screen gets";
            case EXTRA_ROUNDS -> "ended after the gate's extra rounds";
            case UNTRUSTED -> "stopped because no verdict was possible";
            case TOTAL_BUDGET -> "limited by the total budget";
            case CUT_SHORT -> "cut short";
          };
    };
  }

  /** Describes what all shards share once, and otherwise each kind once, with its shards. */
  private static List<Fact> acrossShards(
      Report report, String label, Function<Environment, String> describe) {
    Map<String, List<Shard>> kinds =
        report.origin().shards().stream()
            .collect(
                Collectors.groupingBy(
                    shard -> describe.apply(shard.environment()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    if (kinds.size() < 2) {
      String shared =
          kinds.keySet().stream().findFirst().orElse(describe.apply(report.environment()));
      return List.of(new Fact(label, shared));
    }
    List<Fact> facts = new ArrayList<>();
    kinds.forEach(
        (kind, shards) -> {
          String those = (shards.size() == 1 ? "shard " : "shards ") + indices(shards);
          facts.add(new Fact(label + " " + (facts.size() + 1), join(": ", those, kind)));
        });
    return facts;
  }

  private static String addedFlags(Report report) {
    List<String> flags =
        report.suites().stream()
            .flatMap(suite -> suite.config().setup().addedJvmArgs().stream())
            .distinct()
            .toList();
    return flags.isEmpty()
        ? ""
        : "Lockstep added " + Names.list(flags, MOST_FLAGS) + " (off: --no-jvm-tuning)";
  }

  private static String shards(List<Shard> shards) {
    if (shards.isEmpty()) {
      return "";
    }
    int count = shards.get(0).count();
    return shards.size() == count ? "all " + count : indices(shards) + " of " + count;
  }

  private static String indices(List<Shard> shards) {
    return Names.list(shards.stream().map(shard -> "" + shard.index()).toList(), shards.size());
  }

  /** Returns a line for each build if their JVMs differ. */
  private static List<Fact> jvmsOfSides(Report report) {
    List<Fact> sides = new ArrayList<>();
    if (report.kind() == Report.Kind.COMPARE && !report.suites().isEmpty()) {
      // A JVM that only one benchmark's annotation names is not the side's. Its warning names it.
      List<Definition> usual =
          report.suites().stream()
              .filter(
                  suite ->
                      suite.definitions().stream()
                          .noneMatch(side -> side.jvm().jdkVersion().isEmpty()))
              .min(
                  Comparator.comparing(
                      suite -> suite.warnings().stream().anyMatch(Warnings.Code.JVMS_DIFFER::is)))
              .orElse(report.suites().get(0))
              .definitions();
      for (Definition side : usual) {
        Jvm jvm = side.jvm();
        String value = jvm(jvm.jdkVersion(), jvm.vmName(), jvm.jmhVersion(), jvm.flags());
        sides.add(new Fact("JVM " + Names.plain(side.name()), value));
      }
    }
    return sides.stream().map(Fact::value).distinct().count() > 1 ? sides : List.of();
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

    return join(
        ", ",
        "alpha " + Numbers.exact(options.alpha()),
        "threshold " + Numbers.percent(options.threshold()),
        options.correction() == AnalysisOptions.Correction.HOLM
            ? "Holm's correction"
            : "no correction",
        options.gates().stream()
            .map(
                gate ->
                    "%s at %s%s"
                        .formatted(
                            gate.onTime()
                                ? "gate"
                                : gate.onAllocation()
                                    ? "allocation gate"
                                    : "gate on " + gate.metric(),
                            gate.falls() ? "-" : "",
                            Numbers.percent(gate.margin())))
            .collect(joining(", ")));
  }

  private static String join(String separator, String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(joining(separator));
  }
}
