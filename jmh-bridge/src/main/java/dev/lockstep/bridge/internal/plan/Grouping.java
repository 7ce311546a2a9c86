package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.internal.text.SuiteNames;
import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Groups cases into suites and gives each its baselines. */
final class Grouping {

  /** A suite with one function compares nothing. This holds the check and a few rounds. */
  private static final Duration LONE_BUDGET = Duration.ofSeconds(15);

  private Grouping() {}

  private record SuiteKey(
      String benchmark, Mode mode, Map<String, String> params, String threads) {}

  /**
   * In a run: the methods of a class, or with {@code --across} the values of a parameter or the
   * methods of one name.
   */
  static List<SuitePlan> ofRun(Request request, List<Case> cases) {
    String across = request.settings().across;
    List<SuitePlan> suites = new ArrayList<>();
    groups(cases, across)
        .forEach(
            (key, group) -> {
              Map<String, Case> members = new LinkedHashMap<>();
              group.forEach(
                  one ->
                      members.put(
                          name(one, group, across),
                          group.size() == 1 ? alone(request, key, one) : one));
              suites.add(withOneBaseline(request, key, members));
            });
    return suites;
  }

  /** Returns how many cases would have a suite to themselves. */
  static long lone(List<Case> cases, @Nullable String across) {
    return groups(cases, across).values().stream().filter(group -> group.size() == 1).count();
  }

  private static Map<SuiteKey, List<Case>> groups(List<Case> cases, @Nullable String across) {
    Map<SuiteKey, List<Case>> groups = new LinkedHashMap<>();
    for (Case one : cases) {
      Across place = place(one, across);
      groups
          .computeIfAbsent(
              new SuiteKey(place.suite(), one.fork().mode(), place.shared(), one.threads()),
              unused -> new ArrayList<>())
          .add(one);
    }
    return groups;
  }

  /** Classes of one simple name keep their packages. */
  private static String name(Case one, List<Case> group, @Nullable String across) {
    String name = place(one, across).function();
    return !Across.CLASSES.equals(across)
            || group.stream().filter(other -> place(other, across).function().equals(name)).count()
                == 1
        ? name
        : one.fork().className();
  }

  private static Across place(Case one, @Nullable String across) {
    return Across.place(
        across, one.fork().benchmark(), one.fork().className(), one.fork().params());
  }

  /** A function with no rival runs as JMH would run it, where that is sooner done. */
  private static Case alone(Request request, SuiteKey key, Case one) {
    if (request.settings().budget != null || one.counts().rounds() != null) {
      return one;
    }
    Counts asJmh = Counts.of(request, one.annotations(), key.mode(), true);
    return asJmh.fixedNanos() <= (double) LONE_BUDGET.toNanos()
        ? new Case(one.fork(), asJmh, one.annotations(), one.threads())
        : one;
  }

  /**
   * In a comparison: one benchmark on the sides that have it. Those with the same JMH, JVM and
   * flags share a baseline.
   */
  static SuitePlan bySide(Request request, List<Case> cases, Map<Side, String> jmhVersions) {
    ForkSpec first = cases.get(0).fork();
    Map<String, ForkSpec> baselines = new LinkedHashMap<>();
    List<FunctionPlan> functions = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    for (Case one : cases) {
      ForkSpec fork = one.fork();
      String baseline =
          baselines.entrySet().stream()
              .filter(
                  other ->
                      other.getValue().overheadDiffers(fork).isEmpty()
                          && Objects.equals(
                              jmhVersions.get(other.getValue().side()),
                              jmhVersions.get(fork.side())))
              .map(Map.Entry::getKey)
              .findFirst()
              .orElse(Suite.BASELINE + (baselines.isEmpty() ? "" : "/" + fork.side().name()));
      baselines.putIfAbsent(baseline, fork.baselineOf(cases));
      functions.add(
          new FunctionPlan(
              fork.side().name(), fork, one.counts(), baseline, one.annotations().groupMethods));
      warnings.addAll(unasked(request, first, fork));
      Optional.ofNullable(fork.side().classPath().provenance().copied().get(fork.className()))
          .map(Warnings::copiedCode)
          .ifPresent(warnings::add);
    }
    return suite(
        request,
        new SuiteKey(first.benchmark(), first.mode(), first.params(), cases.get(0).threads()),
        functions,
        baselines,
        warnings.stream().distinct().toList());
  }

  /** Returns a warning if the annotations give the sides other JVMs or flags. */
  private static List<Warning> unasked(Request request, ForkSpec older, ForkSpec newer) {
    List<String> differences = new ArrayList<>();
    if (request.jvm(older.side()) == null
        && request.jvm(newer.side()) == null
        && !Objects.equals(older.jvm(), newer.jvm())) {
      differences.add(
          "%s runs on %s and %s on %s"
              .formatted(
                  older.side().name(),
                  Objects.requireNonNullElse(older.jvm(), "the default JVM"),
                  newer.side().name(),
                  Objects.requireNonNullElse(newer.jvm(), "the default JVM")));
    }
    Function<ForkSpec, List<String>> common =
        fork -> fork.flags().subList(0, fork.flags().size() - fork.side().jvmArgs().size());
    for (List<ForkSpec> pair : List.of(List.of(older, newer), List.of(newer, older))) {
      List<String> own = new ArrayList<>(common.apply(pair.get(0)));
      own.removeAll(common.apply(pair.get(1)));
      // A side that names a collector has turned the others off.
      own.removeIf(
          flag -> flag.matches("-XX:-Use\\w+GC") && !pair.get(0).side().jvmArgs().isEmpty());
      if (!own.isEmpty()) {
        differences.add(
            "only "
                + pair.get(0).side().name()
                + " has "
                + String.join(" ", Secrets.inFlags(own, List.of())));
      }
    }
    return differences.isEmpty() ? List.of() : List.of(Warnings.jvmsDiffer(differences));
  }

  private static SuitePlan withOneBaseline(
      Request request, SuiteKey key, Map<String, Case> members) {
    ForkSpec typical = typical(members.values().stream().map(Case::fork).toList());
    Optional<String> difference =
        members.values().stream()
            .flatMap(one -> typical.overheadDiffers(one.fork()).stream())
            .findFirst();
    List<FunctionPlan> functions = new ArrayList<>();
    members.forEach(
        (name, one) ->
            functions.add(
                new FunctionPlan(
                    name,
                    one.fork(),
                    one.counts(),
                    difference.isEmpty() ? Suite.BASELINE : null,
                    one.annotations().groupMethods)));
    List<Warning> warnings =
        difference
            .filter(unused -> key.mode() != Mode.SINGLE_SHOT_TIME)
            .map(Warnings::notSubtracted)
            .stream()
            .toList();
    return suite(
        request,
        key,
        functions,
        Map.of(Suite.BASELINE, typical.baselineOf(members.values())),
        warnings);
  }

  /** Returns the fork whose settings most share, so that one bad flag fails only its function. */
  private static ForkSpec typical(List<ForkSpec> forks) {
    return Collections.min(
        forks,
        Comparator.comparingLong(
            fork ->
                forks.stream().filter(other -> fork.overheadDiffers(other).isPresent()).count()));
  }

  private static SuitePlan suite(
      Request request,
      SuiteKey key,
      List<FunctionPlan> functions,
      Map<String, ForkSpec> baselines,
      List<Warning> warnings) {
    Duration budget =
        Objects.requireNonNullElse(
            request.settings().budget,
            functions.size() == 1 ? LONE_BUDGET : Duration.ofSeconds(40 + 10L * functions.size()));
    return new SuitePlan(
        SuiteNames.of(key.benchmark(), key.mode(), key.params(), key.threads()),
        key.benchmark(),
        key.mode(),
        key.params(),
        functions.get(0).fork().threads(),
        functions,
        baselines,
        budget.toNanos(),
        warnings);
  }
}
