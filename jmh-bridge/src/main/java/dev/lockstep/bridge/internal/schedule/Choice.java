package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.analysis.internal.verdict.Triage;
import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.bridge.internal.plan.Forecast;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.trace.Survey;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what is tested: every benchmark that is not unaffected, or with a screen those that run
 * the change and the suspects. No round of a test has a say in that.
 */
final class Choice {
  private final Plan plan;
  private final Survey survey;
  private final RunLog log;
  private final Triage triage;
  private final Forecast forecast;
  private final boolean screens;

  Choice(Plan plan, Survey survey, RunLog log, long nanosLeft) {
    this.plan = plan;
    this.survey = survey;
    this.log = log;
    triage = new Triage(plan.request().analysis());
    forecast =
        new Forecast(
            plan.withSuites(
                suite -> !isUntimed(suite) && !isBegun(suite) && screening(suite).isEmpty()),
            nanosLeft);
    screens =
        forecast.screens()
            || plan.suites().stream().anyMatch(suite -> screening(suite).isPresent());
  }

  /** Returns the forecast for what no earlier command has begun. */
  Forecast forecast() {
    return forecast;
  }

  List<SuitePlan> untimed() {
    return plan.suites().stream().filter(this::isUntimed).toList();
  }

  /** Returns those that the screen has yet to read, or to read again. */
  List<SuitePlan> unread() {
    return plan.suites().stream()
        .filter(
            suite -> isScreened(suite) && screening(suite).map(triage::wantsAnother).orElse(true))
        .toList();
  }

  /** Returns those that are tested: first what was not screened, and then the highest reading. */
  List<SuitePlan> chosen() {
    return plan.suites().stream()
        .filter(suite -> !isUntimed(suite) && (!isScreened(suite) || isSuspect(suite)))
        .sorted(
            Comparator.comparingDouble(
                suite ->
                    -screening(suite)
                        .map(seen -> triage.doubt(seen.ratio()))
                        .orElse(Double.POSITIVE_INFINITY)))
        .toList();
  }

  /**
   * Returns the comparisons that are corrected together. A shard cannot know what the others
   * choose.
   */
  int family(List<SuitePlan> chosen) {
    return plan.totalGated() - (plan.shardCount() > 1 ? 0 : pairs(plan.suites()) - pairs(chosen));
  }

  boolean isSuspect(SuitePlan suite) {
    return screening(suite).map(Screening::suspicion).isPresent();
  }

  private boolean isScreened(SuitePlan suite) {
    return screens && !isUntimed(suite) && !isBegun(suite) && reach(suite) != Traced.Reach.RUNS;
  }

  /** With {@code --fail-unless-faster}, results that differ settle all that was asked. */
  private boolean isUntimed(SuitePlan suite) {
    boolean otherWork =
        plan.request().analysis().failUnlessFaster() != null
            && survey.of(suite.name()).warnings().stream()
                .anyMatch(Warnings.Code.RESULTS_DIFFER::is);
    return (reach(suite) == Traced.Reach.UNAFFECTED || otherWork)
        && !isBegun(suite)
        && screening(suite).isEmpty();
  }

  private Traced.@Nullable Reach reach(SuitePlan suite) {
    return plan.request().settings().has(Settings.Switch.AFFECTED)
        ? survey.of(suite.name()).traced().reach()
        : null;
  }

  private boolean isBegun(SuitePlan suite) {
    return log.get(suite.name()).filter(RunLog::hasResult).isPresent();
  }

  private Optional<Screening> screening(SuitePlan suite) {
    return log.get(suite.name()).map(measured -> measured.measured().screening());
  }

  private static int pairs(List<SuitePlan> suites) {
    return suites.stream().mapToInt(suite -> suite.functions().size() - 1).sum();
  }
}
