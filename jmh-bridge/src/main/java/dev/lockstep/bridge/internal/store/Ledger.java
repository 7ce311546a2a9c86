package dev.lockstep.bridge.internal.store;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.internal.verdict.Reason;
import dev.lockstep.analysis.internal.verdict.Triage;
import dev.lockstep.analysis.internal.warning.Warnings;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.trace.Survey;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a run has of each suite so far, from this command and from those that it resumes. */
public final class Ledger {
  private final Plan plan;
  private final Assembly assembly;
  private final Map<String, Suite> suites = new HashMap<>();
  private final Set<String> unfinished = new TreeSet<>();
  private long size;
  private int tested;
  private Survey survey = Survey.NONE;

  /** What is done with a suite. */
  public enum Role {
    SKIPPED,
    SCREENED,
    TESTED
  }

  public Ledger(Assembly assembly) {
    this.plan = assembly.plan();
    this.assembly = assembly;
  }

  /** Takes over what an earlier command has measured. */
  public void restore(Report report) {
    Set<String> open =
        Set.copyOf(Objects.requireNonNull(report.origin().checkpoint()).unfinished());
    survey =
        new Survey(
            Map.of(),
            survey.notRun().isEmpty() ? report.unmeasured().notRun() : survey.notRun(),
            Stream.concat(
                    survey.warnings().stream(),
                    report.warnings().stream().filter(Warnings.Code.DEPENDENCIES_DIFFER::is))
                .toList());
    report.suites().stream()
        .filter(suite -> !ranOutOfTime(suite))
        .forEach(
            suite ->
                put(
                    Suite.of(
                        suite.identity(),
                        suite.measured(),
                        suite.traced(),
                        Warnings.observed(suite.warnings())),
                    open.contains(suite.name()) && !allFailed(suite)));
  }

  /** Takes what the traces have shown. It goes into every suite that is kept from now on. */
  public void know(Survey survey) {
    this.survey = survey;
  }

  public Survey survey() {
    return survey;
  }

  /** A suite that an earlier command has begun goes on as it began. */
  public Role role(SuitePlan suite) {
    Suite measured = suites.get(suite.name());
    if (measured != null && (measured.measured().screening() != null || hasResult(measured))) {
      return measured.measured().screening() != null ? Role.SCREENED : Role.TESTED;
    }
    Traced.Reach reach = affected() ? survey.of(suite.name()).traced().reach() : null;
    return reach == Traced.Reach.UNAFFECTED || isOtherWork(suite.name())
        ? Role.SKIPPED
        : reach != Traced.Reach.RUNS && plan.request().screens() ? Role.SCREENED : Role.TESTED;
  }

  public List<SuitePlan> having(Role role) {
    return plan.suites().stream().filter(suite -> role(suite) == role).toList();
  }

  /** Returns whether its results differ, where that settles all that was asked. */
  private boolean isOtherWork(String suite) {
    return plan.request().analysis().failUnlessFaster() != null
        && survey.of(suite).warnings().stream().anyMatch(Warnings.Code.RESULTS_DIFFER::is);
  }

  /**
   * Returns whether {@code --fail-unless-faster} will discard the change, whatever is still
   * measured.
   */
  public boolean isLost() {
    // The suites that are still to come make the correction stricter.
    AnalysisOptions options = plan.request().analysis();
    return options.failUnlessFaster() != null
        && Stream.of(options, options.withAlpha(options.alpha() / Math.max(1, plan.totalGated())))
            .map(each -> Analysis.analyse(report(false), each))
            .allMatch(
                sofar ->
                    Stream.of(Reason.RESULTS_DIFFER, Reason.WORK_GONE, Reason.SLOWER)
                        .anyMatch(reason -> !reason.in(sofar).isEmpty()));
  }

  private boolean affected() {
    return plan.request().settings().has(Settings.Switch.AFFECTED);
  }

  /**
   * Keeps a suite in place of its earlier state, unless it lacks what it is to be measured for.
   *
   * @param wantsMore whether its rounds, if it has any, are to go on
   */
  public void put(Suite measured, boolean wantsMore) {
    Suite suite = withFinding(measured);
    if (!hasResult(suite)
        && suite.measured().screening() == null
        && suite.traced().reach() != Traced.Reach.UNAFFECTED
        && !isOtherWork(suite.name())) {
      return;
    }
    Suite before = suites.put(suite.name(), suite);
    size += size(suite) - (before == null ? 0 : size(before));
    tested += (hasResult(suite) ? 1 : 0) - (before != null && hasResult(before) ? 1 : 0);
    if (wantsMore && hasResult(suite)) {
      unfinished.add(suite.name());
    } else {
      unfinished.remove(suite.name());
    }
  }

  /** What an earlier command's trace has shown stays, since its screen's shares rest on it. */
  private Suite withFinding(Suite suite) {
    Survey.Finding finding = survey.findings().get(suite.name());
    if (finding == null) {
      return suite;
    }
    Suite before = suites.get(suite.name());
    boolean begun = before != null && (before.measured().screening() != null || hasResult(before));
    return Suite.of(
        suite.identity(),
        suite.measured(),
        before != null && begun ? before.traced() : finding.traced(),
        Stream.concat(
                finding.warnings().stream(),
                suite.warnings().stream()
                    .filter(
                        own ->
                            finding.warnings().stream()
                                .noneMatch(one -> one.code().equals(own.code()))))
            .toList());
  }

  public @Nullable Suite get(String name) {
    return suites.get(name);
  }

  public boolean isBegun(SuitePlan suite) {
    Suite measured = suites.get(suite.name());
    return measured != null && hasResult(measured);
  }

  /** Returns whether the test of any suite has ended. */
  public boolean hasVerdict() {
    return tested > unfinished.size();
  }

  public boolean isFinished(SuitePlan suite) {
    return isBegun(suite) && !unfinished.contains(suite.name());
  }

  /**
   * Returns whether nothing is missing that the run must have. Only a suspect's reading obliges.
   */
  public boolean isWhole() {
    Map<String, Screening> chosen = chosen();
    return unfinished.isEmpty()
        && plan.suites().stream()
            .allMatch(
                suite -> {
                  Screening screening = chosen.get(suite.name());
                  return isBegun(suite)
                      || role(suite) == Role.SKIPPED
                      || (screening != null
                          && screening.suspicion() != Screening.Suspicion.READING);
                });
  }

  /** Returns what writing the report costs, in trials. */
  public long size() {
    return size;
  }

  /** Returns the screened suites with their shares of alpha, in the order of testing. */
  public Map<String, Screening> chosen() {
    Map<String, Screening> screenings = new LinkedHashMap<>();
    Set<String> changed = new HashSet<>();
    for (Suite suite : inOrder()) {
      if (suite.measured().screening() != null) {
        screenings.put(suite.name(), suite.measured().screening());
        // Where the trace chooses, what runs the change is tested anyway.
        if (!affected() && !suite.traced().changedClasses().isEmpty()) {
          changed.add(suite.name());
        }
      }
    }
    // Those that are tested without a screen get the other half.
    int parts = plan.shardCount() * (affected() && !having(Role.TESTED).isEmpty() ? 2 : 1);
    return new Triage(plan.request().analysis())
        .choose(screenings, changed, parts, plan.request().settings().totalBudget() != null);
  }

  public Report report(boolean complete) {
    Map<String, Screening> chosen = chosen();
    return assembly.report(
        inOrder().stream()
            .map(suite -> suite.with(suite.measured().withScreening(chosen.get(suite.name()))))
            .toList(),
        complete,
        List.copyOf(unfinished),
        plan.suites().stream()
            .map(SuitePlan::name)
            .filter(name -> !suites.containsKey(name))
            .toList(),
        survey);
  }

  /** Returns a report of one suite, whose size does not depend on the others. */
  Report excerpt(String name) {
    Suite suite = Objects.requireNonNull(suites.get(name));
    // A suspect's verdict rests on its share of alpha.
    boolean suspect = suite.measured().screening() != null && hasResult(suite);
    return new Assembly(
            Plan.empty(plan.request()), assembly.inputs(), assembly.startTime(), assembly.version())
        .report(
            List.of(
                suspect ? suite.with(suite.measured().withScreening(chosen().get(name))) : suite),
            false,
            unfinished.contains(name) ? List.of(name) : List.of(),
            List.of(),
            Survey.NONE);
  }

  private List<Suite> inOrder() {
    return plan.suites().stream()
        .map(suite -> suites.get(suite.name()))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Returns whether a suite has rounds of a test, or a failure. */
  public static boolean hasResult(Suite suite) {
    return !suite.trials().isEmpty() || !suite.failures().isEmpty();
  }

  /** Returns whether the end of a total budget, and no fault of its own, may have failed a fork. */
  public static boolean ranOutOfTime(Suite suite) {
    return suite.failures().stream().anyMatch(Failure::outOfTime);
  }

  private static boolean allFailed(Suite suite) {
    List<String> failed = suite.failures().stream().map(Failure::name).toList();
    return suite.definitions().stream().map(Definition::name).allMatch(failed::contains);
  }

  private static long size(Suite suite) {
    // Definitions and statistics take about as long to analyse and write as so many trials.
    return 100L + suite.trials().size();
  }
}
