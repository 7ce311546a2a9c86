package dev.lockstep.analysis.internal.door;

import dev.lockstep.analysis.internal.door.input.Warnings.Code;
import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.GateResult;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import java.util.List;
import java.util.stream.Collectors;

/** Finds what a gate left unjudged, so that the exit code and every report agree on it. */
public final class GateGaps {
  private GateGaps() {}

  /** Returns whether there is a gate, and a benchmark that it could not see for lack of a score. */
  public static boolean lacksScores(Report report) {
    return report.analysis().failOnSlower() != null
        && report.warnings().stream().anyMatch(Code.NO_SCORE::is);
  }

  /**
   * Returns whether there is a gate that judged nothing. A shard may well hold nothing to judge.
   */
  public static boolean judgedNothing(Report report) {
    boolean partial =
        !report.shards().isEmpty() && report.shards().size() < report.shards().get(0).count();
    return report.analysis().failOnSlower() != null
        && report.summary().gated() + report.summary().screened() == 0
        && !partial;
  }

  /** Returns whether the gate neither passed nor failed the comparison. */
  public static boolean isUndecided(Comparison comparison) {
    GateResult gate = comparison.gate();
    return gate != null
        && (gate.outcome() == GateResult.Outcome.NOT_RULED_OUT
            || gate.outcome() == GateResult.Outcome.NOT_GATED);
  }

  /** Returns how many comparisons the gate neither passed nor failed. */
  public static long undecided(Report report) {
    return report.suites().stream()
        .flatMap(suite -> suite.comparisons().stream())
        .filter(GateGaps::isUndecided)
        .count();
  }

  /** Returns the message for a gate that {@link #judgedNothing}. */
  public static String whyNothingWasJudged(Report report) {
    for (Suite suite : report.suites()) {
      List<Warning> unequal =
          suite.warnings().stream()
              .filter(one -> Code.UNEQUAL_BATCHES.is(one) || Code.UNEQUAL_OPERATIONS.is(one))
              .toList();
      if (!unequal.isEmpty() && suite.comparisons().stream().anyMatch(c -> c.gate() != null)) {
        return nothingLeft(suite.name(), unequal);
      }
    }
    return "--fail-on-slower was given, but nothing can be gated: that takes two functions with at least two forks each. Measure with more forks, or give 'lockstep compare' the two jars.";
  }

  /** Returns the message for a gate that is left with a suite whose functions count differently. */
  public static String nothingLeft(String suite, List<Warning> differences) {
    return "--fail-on-slower cannot apply to %s, and nothing else can be gated. %s"
        .formatted(
            suite, differences.stream().map(Warning::message).collect(Collectors.joining(" ")));
  }
}
