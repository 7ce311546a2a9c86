package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.internal.door.input.TrialTable;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Histogram;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Reading;
import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.FunctionPlan;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.options.TimeValue;

/** Collects the rounds of a suite for the analysis. */
final class SuiteRecord {
  private static final Jvm UNKNOWN = new Jvm("", List.of(), "", "", "", "");

  final Observations observations = new Observations();
  private final SuitePlan plan;
  private final TrialTable.Builder trials = new TrialTable.Builder();
  private final List<Round> rounds = new ArrayList<>();
  private final Map<String, Failure> failures = new LinkedHashMap<>();
  private final Map<String, Jvm> jvms = new HashMap<>();
  private final Map<String, Integer> warmups = new HashMap<>();
  private boolean pinned = true;

  SuiteRecord(SuitePlan plan) {
    this.plan = plan;
  }

  int rounds() {
    return rounds.size();
  }

  boolean hasFailed(String name) {
    return failures.containsKey(name);
  }

  boolean hasFailures() {
    return !failures.isEmpty();
  }

  /** Keeps what any round shows, even one whose times are left out. */
  void addFailures(List<ForkRun> forks) {
    for (ForkRun fork : forks) {
      String name = fork.member.name();
      if (fork.jvm != null) {
        jvms.put(name, fork.jvm);
      }
      if (fork.failure != null) {
        failures.put(name, new Failure(name, fork.failure.text()));
      }
    }
  }

  void addTimes(RoundRun round) {
    Map<String, ForkRun> forks = new LinkedHashMap<>();
    round.finished().forEach(fork -> forks.put(fork.member.name(), fork));
    List<String> names =
        Stream.concat(
                plan.functions().stream().map(FunctionPlan::name),
                plan.baselines().keySet().stream())
            .toList();
    // A number of trials that the user gave is exact.
    boolean mayDrop =
        plan.functions().stream().allMatch(function -> function.counts().trials() == null);
    Set<Integer> dropped = mayDrop ? Preemption.disturbedTrials(round) : Set.of();
    for (int index = 0; index < round.orders().size(); index++) {
      List<String> order = round.orders().get(index).stream().filter(forks::containsKey).toList();
      Map<String, Double> measurements = new LinkedHashMap<>();
      Map<String, Long> operations = new LinkedHashMap<>();
      for (String name : names.stream().filter(order::contains).toList()) {
        Iteration iteration = Objects.requireNonNull(forks.get(name)).trials.get(index);
        measurements.put(name, iteration.nanosPerOp());
        operations.put(name, iteration.operations());
      }
      if (!order.isEmpty() && !dropped.contains(index)) {
        trials.add(new Trial(rounds.size(), index, order, measurements, operations));
      }
    }
    Map<String, Map<String, Reading>> secondary = new TreeMap<>();
    Map<String, Histogram> histograms = new TreeMap<>();
    for (ForkRun fork : round.finishedFunctions()) {
      String name = fork.member.name();
      Map<String, Reading> readings = fork.readings.over(fork.trials, plan.mode());
      if (!readings.isEmpty()) {
        secondary.put(name, readings);
      }
      if (fork.readings.histogram() != null) {
        histograms.put(name, fork.readings.histogram());
      }
      warmups.merge(name, fork.warmups.size(), Math::max);
    }
    rounds.add(
        new Round(
            rounds.size(),
            round.forks().stream().map(fork -> fork.member.name()).toList(),
            secondary,
            histograms));
    pinned &= round.pinned();
    observations.add(round);
  }

  /** Returns the suite as measured so far. */
  MeasuredSuite suite(
      List<Member> members,
      Settings settings,
      Config.Interleave interleave,
      Config.StoppingRule rule,
      long elapsedNanos) {
    List<Definition> definitions = new ArrayList<>();
    for (FunctionPlan function : plan.functions()) {
      Member member =
          members.stream()
              .filter(one -> one.name().equals(function.name()))
              .findFirst()
              .orElseThrow();
      ForkSpec fork = function.fork();
      definitions.add(
          new Definition(
              function.name(),
              fork.benchmark(),
              fork.params(),
              function.baseline(),
              TimeValue.tuToString(fork.timeUnit()),
              fork.batchSize(),
              fork.operationsPerInvocation(),
              warmups.getOrDefault(function.name(), 0),
              member.warmup().timeNanos(),
              member.trialTimeNanos(),
              jvms.getOrDefault(function.name(), UNKNOWN)));
    }
    Config config =
        new Config(
            settings.seed(),
            rounds.size(),
            members.stream().mapToInt(Member::trials).max().orElse(0),
            definitions.stream().mapToLong(Definition::trialTimeNanos).max().orElse(0),
            definitions.stream().mapToInt(Definition::warmup).max().orElse(0),
            definitions.stream().mapToLong(Definition::warmupTimeNanos).max().orElse(0),
            interleave,
            pinned && !rounds.isEmpty(),
            plan.needsPilot(),
            rule,
            plan.rounds() == null ? (double) plan.budgetNanos() / 1e9 : Double.NaN,
            Math.rint((double) elapsedNanos / 1e6) / 1e3,
            false,
            settings.randomLayout(),
            Double.NaN);
    // Where every function fails, as with a bad JVM flag, the baseline's failure adds nothing.
    boolean allFailed = plan.functions().stream().allMatch(function -> hasFailed(function.name()));
    List<Failure> shown =
        failures.values().stream()
            .filter(failure -> !allFailed || !plan.baselines().containsKey(failure.name()))
            .toList();
    return new MeasuredSuite(
        plan.name(),
        plan.benchmark(),
        plan.mode(),
        plan.params(),
        plan.threads(),
        Suite.BASELINE,
        config,
        definitions,
        trials.build(),
        List.copyOf(rounds),
        Map.of(),
        shown,
        Stream.concat(plan.warnings().stream(), observations.warnings().stream()).toList());
  }
}
