package dev.lockstep.analysis.internal.door;

import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.internal.warning.Warnings.Code;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what a gate left unjudged, so that the exit code and every report agree on it. */
public final class GateGaps {
  private GateGaps() {}

  /** Returns whether there is a gate, and a benchmark that it could not see for lack of a score. */
  public static boolean lacksScores(Report report) {
    return !Gate.in(report.analysis()).isEmpty()
        && report.warnings().stream().anyMatch(Code.NO_SCORE::is);
  }

  /**
   * Returns whether there is a gate that judged nothing. A shard may well hold nothing to judge.
   */
  public static boolean judgedNothing(Report report) {
    return !isPartial(report)
        && !reachesNothing(report)
        && Gate.in(report.analysis()).stream().anyMatch(gate -> sawNothing(report, gate));
  }

  /** Returns whether a report holds only some of the shards of its run. */
  public static boolean isPartial(Report report) {
    return !report.shards().isEmpty() && report.shards().size() < report.shards().get(0).count();
  }

  /** Returns whether nothing was timed, because the change reaches no benchmark. */
  public static boolean reachesNothing(Report report) {
    return !report.suites().isEmpty()
        && report.notReached().isEmpty()
        && report.suites().stream().allMatch(Suite::skipped);
  }

  /** Returns the suites that fail {@code --same-results}; none without it. */
  public static List<Suite> otherResults(Report report) {
    return report.suites().stream()
        .filter(
            suite ->
                report.analysis().sameResults()
                    && suite.warnings().stream().anyMatch(Code.RESULTS_DIFFER::is))
        .toList();
  }

  /** Returns whether a gate has neither a judgement nor a reading of the screen. */
  public static boolean sawNothing(Report report, Gate gate) {
    return gate.judged(report) == 0
        && report.suites().stream()
            .filter(Suite::onlyScreened)
            .map(suite -> Objects.requireNonNull(suite.screening()))
            .noneMatch(
                screening -> !gate.equals(Gate.ALLOCATION) || screening.allocatesMore() != null);
  }

  /** Returns whether a gate neither passed nor failed the comparison. */
  public static boolean isUndecided(Comparison comparison) {
    return Gate.any(comparison, GateResult.Outcome.NOT_RULED_OUT, GateResult.Outcome.NOT_GATED);
  }

  /** Returns how many comparisons a gate neither passed nor failed. */
  public static long undecided(Report report) {
    return report.suites().stream()
        .flatMap(suite -> suite.comparisons().stream())
        .filter(GateGaps::isUndecided)
        .count();
  }

  /** Returns the message for a gate that {@link #judgedNothing}. */
  public static String whyNothingWasJudged(Report report) {
    Gate gate =
        Gate.in(report.analysis()).stream()
            .filter(one -> sawNothing(report, one))
            .findFirst()
            .orElse(Gate.TIME);
    for (Suite suite : report.suites()) {
      List<Warning> unequal =
          suite.warnings().stream()
              .filter(one -> Code.UNEQUAL_BATCHES.is(one) || Code.UNEQUAL_OPERATIONS.is(one))
              .toList();
      if (!unequal.isEmpty() && suite.comparisons().stream().anyMatch(c -> gate.of(c) != null)) {
        return nothingLeft(gate, suite.name(), unequal);
      }
    }
    if (gate.limit() != null && gate.count(report, GateResult.Outcome.values()) == 0) {
      return unknownMetric(gate.metric(), metrics(report));
    }
    return gate.flag()
        + " was given, but nothing can be gated: that takes "
        + (gate.onTime()
            ? "two functions with at least two forks each. Measure with more forks, or give 'lockstep compare' the two jars."
            : gate.metric()
                + " of two functions with at least two forks each. Measure with -prof gc and more forks, and keep JMH's results as JSON; or give 'lockstep compare' the two jars.");
  }

  /** Returns the message for a gate that is left with a suite whose functions count differently. */
  public static String nothingLeft(Gate gate, String suite, List<Warning> differences) {
    String reasons = differences.stream().map(Warning::message).collect(Collectors.joining(" "));
    return "%s cannot apply to %s, and nothing else can be gated. %s"
        .formatted(gate.flag(), suite, reasons);
  }

  /** Returns the message for a gate on a metric that nothing has. */
  public static String unknownMetric(String metric, Collection<String> known) {
    return "--fail-on names the metric '%s', which no benchmark has. Known metrics: %s. Percentiles need -bm sample, and a profiler's metrics need -prof."
        .formatted(metric, known.isEmpty() ? "none" : String.join(", ", known));
  }

  private static Set<String> metrics(Report report) {
    Set<String> names = new TreeSet<>();
    for (Suite suite : report.suites()) {
      for (FunctionResult function : suite.functions()) {
        names.addAll(function.secondary().keySet());
        function.percentiles().keySet().forEach(percent -> names.add("p" + percent));
      }
      if (suite.rounds().stream().anyMatch(round -> !round.cpuNanos().isEmpty())) {
        names.add(Gate.CPU);
      }
    }
    return names;
  }

  /**
   * Returns the benchmarks of the old side that have no partner, although the new side has their
   * method.
   */
  public static List<String> lostPartners(Report report) {
    Set<String> methods =
        Stream.of(
                report.added().stream(),
                report.notReached().stream(),
                report.suites().stream().map(Suite::name),
                report.shards().stream().flatMap(shard -> shard.suites().stream()))
            .flatMap(names -> names)
            .map(GateGaps::method)
            .collect(Collectors.toSet());
    return report.removed().stream().filter(name -> methods.contains(method(name))).toList();
  }

  /** Leaves out the package, which a table does not give. */
  private static String method(String suite) {
    String benchmark = suite.split(" \\[", 2)[0];
    return benchmark.substring(benchmark.lastIndexOf('.', benchmark.lastIndexOf('.') - 1) + 1);
  }
}
