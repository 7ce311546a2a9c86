package dev.lockstep.bridge.internal.trace;

import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.classpath.Provenance;
import dev.lockstep.bridge.internal.host.Hosts;
import dev.lockstep.bridge.internal.machine.Machine;
import dev.lockstep.bridge.internal.machine.WorkQueue;
import dev.lockstep.bridge.internal.plan.Catalogue;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.FunctionPlan;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Planner;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Traces the suites of a plan, on all cores. */
public final class Surveyor {
  private final Plan plan;
  private final Probes probes = new Probes();
  private final Map<List<Side>, Reaches> pairs = new ConcurrentHashMap<>();
  private final boolean checksResults;

  private Surveyor(Plan plan, boolean checksResults) {
    this.plan = plan;
    this.checksResults = checksResults;
  }

  /**
   * Returns what the traces show, as far as the request asks for any.
   *
   * @param nanos the most time that it may take; what is not traced by then is near
   * @param checksResults whether results are compared too
   * @param listener hears of some suites as they are begun, with their numbers from 1
   */
  public static Survey survey(
      Plan plan, Hosts hosts, long nanos, boolean checksResults, ObjIntConsumer<String> listener) {
    Request request = plan.request();
    if (request.kind() == Report.Kind.RUN && !request.analysis().sameResults()) {
      return Survey.NONE;
    }
    long start = System.nanoTime();
    Surveyor surveyor = new Surveyor(plan, checksResults);
    try {
      List<Reaches> withFirst =
          request.sides().stream()
              .skip(1)
              .map(side -> surveyor.between(request.sides().get(0), side))
              .toList();
      Supplier<Lane> newLane =
          () -> new Lane(plan, hosts, surveyor.probes, () -> nanos - (System.nanoTime() - start));
      Map<String, Survey.Finding> findings = surveyor.all(newLane, listener);
      // Whoever names a version has not changed its methods, and knows that it is another.
      List<Reaches> changes =
          request.sides().stream()
                  .allMatch(side -> side.classPath().provenance().promised().isEmpty())
              ? withFirst
              : List.of();
      List<String> upgrades =
          changes.stream().flatMap(one -> one.files.dependencies().stream()).distinct().toList();
      List<Warning> warnings = new ArrayList<>();
      if (!upgrades.isEmpty()) {
        warnings.add(Warnings.dependenciesDiffer(upgrades));
      }
      List<String> unjudged =
          request.sides().stream()
              .flatMap(side -> surveyor.notJudged(side, hosts, newLane).stream())
              .distinct()
              .sorted()
              .toList();
      if (!unjudged.isEmpty()) {
        warnings.add(Warnings.notJudged(unjudged));
      }
      return new Survey(
          findings,
          changes.stream().flatMap(one -> one.notRun().stream()).distinct().sorted().toList(),
          warnings);
    } finally {
      surveyor.pairs.values().forEach(Reaches::close);
    }
  }

  /**
   * Returns the suites of the last side that cannot run on an older one, whose own version of that
   * benchmark runs the change.
   */
  private List<String> notJudged(Side side, Hosts hosts, Supplier<Lane> newLane) {
    Provenance.Replaced replaced = side.classPath().provenance().replaced();
    if (replaced == null || replaced.unlinked().isEmpty()) {
      return List.of();
    }
    Request request = plan.request();
    Side own = new Side(side.name(), replaced.own(), side.jvm(), side.jvmArgs());
    Catalogue last = hosts.catalogue(request.sides().get(request.sides().size() - 1));
    Set<String> unlinked =
        last.benchmarks().stream()
            .filter(one -> replaced.unlinked().contains(one.stub.replace('.', '/')))
            .map(one -> one.benchmark)
            .collect(Collectors.toSet());
    Set<String> reached = new HashSet<>();
    try (Lane lane = newLane.get()) {
      for (ForkSpec fork : Planner.forks(request, hosts.catalogue(own)).values()) {
        if (unlinked.contains(fork.benchmark())
            && !reached.contains(fork.benchmark())
            && between(own, last.side()).runsOtherChange(lane.trace(fork, Lane.BRIEF))) {
          reached.add(fork.benchmark());
        }
      }
    }
    return Planner.forks(request, last).entrySet().stream()
        .filter(suite -> reached.contains(suite.getValue().benchmark()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private Reaches between(Side older, Side newer) {
    return pairs.computeIfAbsent(
        List.of(older, newer), unused -> new Reaches(older, newer, probes));
  }

  private Map<String, Survey.Finding> all(Supplier<Lane> newLane, ObjIntConsumer<String> listener) {
    Map<String, Survey.Finding> findings = new ConcurrentHashMap<>();
    // Suites with the same flags follow each other, so that they can share a JVM.
    List<SuitePlan> suites =
        plan.suites().stream()
            .sorted(
                Comparator.comparing(suite -> suite.functions().get(0).fork().flags().toString()))
            .toList();
    List<Lane> lanes = Stream.generate(newLane).limit(Machine.cpus()).toList();
    boolean run = plan.request().kind() == Report.Kind.RUN;
    try {
      WorkQueue.each(
          lanes,
          suites.size(),
          (lane, index) -> {
            SuitePlan suite = suites.get(index);
            if (lane.equals(lanes.get(0))) {
              listener.accept(suite.name(), index + 1);
            }
            findings.put(suite.name(), run ? ofRun(lane, suite) : ofComparison(lane, suite));
          });
      return findings;
    } finally {
      lanes.forEach(Lane::close);
    }
  }

  private Survey.Finding ofRun(Lane lane, SuitePlan suite) {
    List<FunctionPlan> functions = suite.functions();
    List<Trace> traces =
        functions.size() < 2
            ? List.of()
            : functions.stream().map(function -> lane.trace(function.fork(), Lane.BRIEF)).toList();
    // Each is held against the first that has results at all.
    int first =
        IntStream.range(0, traces.size())
            .filter(i -> traces.get(i).results().stream().anyMatch(result -> result.known))
            .findFirst()
            .orElse(0);
    List<Warning> warnings =
        IntStream.range(0, traces.size())
            .filter(i -> i != first)
            .mapToObj(
                i ->
                    ResultCheck.of(
                        lane,
                        functions.get(first),
                        traces.get(first),
                        functions.get(i),
                        traces.get(i)))
            .flatMap(Optional::stream)
            .toList();
    return new Survey.Finding(
        Traced.UNKNOWN.withResultsCompared(
            warnings.stream().noneMatch(Warnings.Code.RESULTS_NOT_COMPARED::is)),
        warnings,
        Map.of());
  }

  private Survey.Finding ofComparison(Lane lane, SuitePlan suite) {
    if (suite.warnings().stream().anyMatch(Warnings.Code.COPIED_CODE::is)) {
      return new Survey.Finding(Traced.of(Traced.Reach.RUNS, null), List.of(), Map.of());
    }
    Map<String, Trace> traces = new HashMap<>();
    FunctionPlan first = suite.functions().get(0);
    Survey.Finding all =
        suite.functions().stream()
            .skip(1)
            .map(other -> ofPair(lane, first, other, traces))
            .reduce(Survey.Finding::and)
            .orElseThrow();
    List<Warning> unused =
        suite.functions().stream()
            .filter(one -> OwnCode.missesVersion(one.fork(), traces.get(one.name())))
            .map(one -> Warnings.versionNotRun(one.name()))
            .toList();
    return new Survey.Finding(
        all.traced(),
        Stream.concat(all.warnings().stream(), unused.stream()).toList(),
        all.calls());
  }

  /** Takes and adds to the traces of a benchmark so far, by side. */
  private Survey.Finding ofPair(
      Lane lane, FunctionPlan older, FunctionPlan newer, Map<String, Trace> traces) {
    Reaches reaches = between(older.fork().side(), newer.fork().side());
    Provenance provenance = newer.fork().side().classPath().provenance();
    String owner = older.fork().className();
    Optional<String> doubt = reaches.doubt(plan, older.fork(), newer.fork());
    boolean asked = plan.request().analysis().sameResults();
    // Builds that are the same although their files differ may not be all that runs.
    if (reaches.files.isEmpty()
        && (doubt.isEmpty() || !asked)
        && provenance.changed().isEmpty()
        && provenance.promised().isEmpty()) {
      return new Survey.Finding(
          Traced.of(
              doubt.isEmpty() ? Traced.Reach.UNAFFECTED : Traced.Reach.NEAR, doubt.orElse(null)),
          List.of(),
          Map.of());
    }
    Trace kept = KeptTrace.of(older.fork()).orElse(null);
    if (kept == null && traces.isEmpty()) {
      List.of(older, newer).forEach(function -> lane.prepare(function.fork()));
    }
    Trace before =
        traces.computeIfAbsent(
            older.name(), unused -> kept != null ? kept : lane.trace(older.fork(), Lane.BRIEF));
    Trace after = before;
    Reaches.Judgement judged = reaches.judge(owner, before, before, doubt);
    // One side is enough where it has loaded nothing that differs, and no class has come that could
    // be looked for.
    if (before.failure() == null
        && (reaches.addsClasses
            || !provenance.promised().isEmpty()
            || judged.traced().reach() != Traced.Reach.UNAFFECTED
            || !judged.traced().changedClasses().isEmpty())) {
      after = lane.trace(newer.fork(), Lane.BRIEF);
      traces.put(newer.name(), after);
      // A file that the benchmark reads may have changed since.
      before =
          kept == null || kept.random() != null || ResultCheck.repeats(kept, after)
              ? before
              : lane.trace(older.fork(), Lane.BRIEF);
      judged = reaches.judge(owner, before, after, doubt);
    }
    List<String> shared = reaches.mayRead(provenance.changed(), before, after);
    if (!shared.isEmpty()) {
      return new Survey.Finding(
          Traced.of(Traced.Reach.NEAR, "it may read " + shared.get(0)),
          List.of(Warnings.fileChanged(shared)),
          Map.of());
    }
    List<Warning> warnings = new ArrayList<>();
    boolean compared = judged.traced().reach() == Traced.Reach.UNAFFECTED;
    if (checksResults && !compared) {
      Optional<Warning> check = ResultCheck.of(lane, older, before, newer, after);
      compared = check.filter(Warnings.Code.RESULTS_NOT_COMPARED::is).isEmpty();
      check
          .filter(warning -> asked || Warnings.Code.RESULTS_DIFFER.is(warning))
          .ifPresent(warnings::add);
    }
    if (judged.untaken() && plan.request().settings().affected) {
      Trace longer = lane.trace(newer.fork(), Lane.THOROUGH);
      after = longer.failure() == null ? longer : after;
      Reaches.Judgement again = reaches.judge(owner, before, after, doubt);
      judged = again.traced().reach() == Traced.Reach.RUNS ? again : judged;
    }
    if (!judged.ownChanges().isEmpty()) {
      warnings.add(Warnings.benchmarkChanged(judged.ownChanges()));
    }
    return new Survey.Finding(
        judged.traced().withResultsCompared(compared),
        warnings,
        judged.traced().reach() == Traced.Reach.RUNS
            ? Map.of(newer.name(), calls(before, after))
            : Map.of());
  }

  private static Map<String, Profile.Calls> calls(Trace before, Trace after) {
    Map<String, Double> older = before.callsPerOperation();
    Map<String, Double> newer = after.callsPerOperation();
    return Stream.concat(older.keySet().stream(), newer.keySet().stream())
        .distinct()
        .collect(
            Collectors.toMap(
                name -> name,
                name ->
                    new Profile.Calls(
                        name, older.getOrDefault(name, 0.0), newer.getOrDefault(name, 0.0))));
  }
}
