package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.internal.door.input.SuiteNames;
import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Mode;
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
import java.util.TreeMap;
import java.util.stream.Stream;

/** Groups cases into suites and gives each its baselines. */
final class Grouping {
  private static final String NEW_BASELINE = Suite.BASELINE + "/" + Suite.NEW;

  private Grouping() {}

  private record SuiteKey(
      String benchmark, Mode mode, Map<String, String> params, String threads) {}

  /** In a run: the methods of a class, or with {@code --across} the values of a parameter. */
  static List<SuitePlan> byClass(Request request, List<Case> cases) {
    String across = request.settings().across();
    Map<SuiteKey, Map<String, Case>> groups = new LinkedHashMap<>();
    for (Case one : cases) {
      ForkSpec fork = one.fork();
      Map<String, String> shared = new TreeMap<>(fork.params());
      String value = across == null ? null : shared.remove(across);
      String name =
          value == null
              ? fork.methodName()
              : value.isBlank() || value.startsWith(Suite.BASELINE) ? across + "=" + value : value;
      SuiteKey key =
          new SuiteKey(
              value == null ? fork.className() : fork.benchmark(),
              fork.mode(),
              shared,
              one.threads());
      groups.computeIfAbsent(key, unused -> new LinkedHashMap<>()).put(name, one);
    }
    List<SuitePlan> suites = new ArrayList<>();
    groups.forEach((key, members) -> suites.add(withOneBaseline(request, key, members)));
    return suites;
  }

  /** In a comparison: one benchmark on both sides. */
  static SuitePlan bySide(Request request, Case before, Case after, boolean sameJmh) {
    ForkSpec fork = before.fork();
    Map<String, ForkSpec> baselines = new LinkedHashMap<>();
    baselines.put(Suite.BASELINE, fork.baselineOf(List.of(before, after)));
    boolean shared = sameJmh && fork.overheadDiffers(after.fork()).isEmpty();
    if (!shared) {
      baselines.put(NEW_BASELINE, after.fork().baselineOf(List.of(before, after)));
    }
    List<FunctionPlan> functions =
        List.of(
            new FunctionPlan(Suite.OLD, fork, before.counts(), Suite.BASELINE),
            new FunctionPlan(
                Suite.NEW, after.fork(), after.counts(), shared ? Suite.BASELINE : NEW_BASELINE));
    return suite(
        request,
        new SuiteKey(fork.benchmark(), fork.mode(), fork.params(), before.threads()),
        functions,
        baselines,
        List.of());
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
                    name, one.fork(), one.counts(), difference.isEmpty() ? Suite.BASELINE : null)));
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
            request.settings().budget(), Duration.ofSeconds(40 + 10L * functions.size()));
    return new SuitePlan(
        SuiteNames.of(key.benchmark(), key.mode(), key.params(), key.threads()),
        key.benchmark(),
        key.mode(),
        key.params(),
        functions.get(0).fork().threads(),
        functions,
        baselines,
        budget.toNanos(),
        Stream.concat(
                warnings.stream(), request.notes().ofBenchmark().apply(key.benchmark()).stream())
            .toList());
  }
}
