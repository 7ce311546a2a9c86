package dev.lockstep.bridge.internal.run;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.changes.ChangedClasses;
import dev.lockstep.bridge.internal.host.Cancellation;
import dev.lockstep.bridge.internal.host.Hosts;
import dev.lockstep.bridge.internal.host.JmhLock;
import dev.lockstep.bridge.internal.measure.Deadline;
import dev.lockstep.bridge.internal.measure.Rig;
import dev.lockstep.bridge.internal.plan.Fingerprint;
import dev.lockstep.bridge.internal.plan.Forecast;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Planner;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.plan.TotalBudget;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run, from the request to the analysed report. */
public final class Session {
  private final Plan plan;
  private final Outputs outputs;
  private final Ledger ledger;
  private final boolean wasComplete;

  /** Prepares a run, with what it resumes. */
  Session(Plan planned, Outputs outputs) {
    this.outputs = outputs;
    Settings settings = planned.request().settings();
    Path folder = outputs.folder().orElse(null);
    if (settings.resume() && folder == null) {
      throw new InputException(
          "--resume goes on from the report in a folder. Name that with --out.");
    }
    Map<String, String> inputs = folder == null ? Map.of() : Fingerprint.of(planned, folder);
    List<Report> saved =
        settings.resume() && folder != null ? new SavedRun(folder).read(inputs) : List.of();
    plan =
        saved.stream()
            .flatMap(report -> report.suites().stream())
            .findFirst()
            .map(suite -> planned.withSeed(suite.config().seed()))
            .orElse(planned);
    ledger =
        new Ledger(
            plan,
            new Assembly(
                plan,
                inputs,
                saved.isEmpty() ? Assembly.now() : saved.get(0).environment().startTime()));
    saved.forEach(ledger::restore);
    wasComplete = !saved.isEmpty() && saved.get(0).complete();
    if (settings.resume()) {
      tell(
          saved.isEmpty()
              ? "There is no report in "
                  + folder
                  + " to resume, so the run starts from the beginning."
              : wasComplete
                  ? "The report in " + folder + " is complete, so nothing is measured."
                  : "Resuming from the report in " + folder + ".");
    }
  }

  /** Returns what a request would measure. */
  public static Plan plan(Request request) {
    try (Hosts hosts = new Hosts(request, new Cancellation())) {
      return Planner.plan(request, hosts.catalogues());
    }
  }

  /**
   * Measures. Bad input throws before anything is measured or written; a cancelled run returns what
   * it has.
   */
  public static Report run(
      Request request, Outputs outputs, Cancellation cancellation, Consumer<RunProgress> listener) {
    return run(request, outputs, cancellation, listener, Profiling.NONE);
  }

  /** Measures, and then profiles. */
  public static Report run(
      Request request,
      Outputs outputs,
      Cancellation cancellation,
      Consumer<RunProgress> listener,
      Profiling profiling) {
    List<Side> sides = request.sides();
    try (Hosts hosts = new Hosts(request, cancellation);
        ChangedClasses changes =
            sides.size() == 1 ? null : new ChangedClasses(sides.get(0), sides.get(1))) {
      Plan plan = Planner.plan(request, hosts.catalogues());
      outputs.check();
      Session session = new Session(plan, outputs);
      try (JmhLock lock = JmhLock.acquire();
          Journal journal = new Journal(outputs)) {
        Rig rig = hosts.rig(session.plan, outputs.folder().isPresent() ? journal::log : null);
        Report report = session.measure(rig, changes, journal, listener, profiling.share());
        return report.complete() ? session.profiled(report, profiling, hosts) : report;
      }
    } catch (CancellationException beforePlanning) {
      Plan nothing =
          new Plan(
              request, List.of(), List.of(), List.of(), 0, 0, "", List.of(), List.of(), List.of(),
              null);
      return new Assembly(nothing, Map.of(), Assembly.now())
          .report(List.of(), false, List.of(), List.of());
    }
  }

  /**
   * Measures what is missing.
   *
   * @param keptShare the share of a total budget that is kept for what follows
   */
  Report measure(
      Rig rig,
      @Nullable ChangedClasses changes,
      Journal journal,
      Consumer<RunProgress> listener,
      double keptShare) {
    if (wasComplete) {
      return ledger.report(true);
    }
    Deadline deadline = new Deadline(rig, nanosLeft(rig.nanoTime(), keptShare));
    new Forecast(plan)
        .advice(deadline.nanosLeft(), suite -> ledger.get(suite.name()) == null)
        .forEach(this::tell);
    boolean complete =
        new Agenda(
                plan,
                deadline,
                ledger,
                new Bench(plan, deadline, changes, ledger, journal, listener))
            .run();
    journal.finish(ledger);
    return ledger.report(complete);
  }

  private Report profiled(Report report, Profiling profiling, Hosts hosts) {
    if (report.suites().stream().anyMatch(suite -> suite.profile() != null)) {
      return report;
    }
    Map<String, Profile> profiles =
        profiling.of(report, plan, hosts, nanosLeft(System.nanoTime(), 0));
    profiles.forEach(
        (name, profile) ->
            ledger.put(Objects.requireNonNull(ledger.get(name)).withProfile(profile), false));
    return profiles.isEmpty() ? report : ledger.report(true);
  }

  /** Returns what a total budget has left, or {@link Long#MAX_VALUE} without one. */
  private long nanosLeft(long now, double keptShare) {
    TotalBudget total = plan.request().settings().totalBudget();
    return total == null ? Long.MAX_VALUE : total.measuringNanos(now, keptShare);
  }

  private void tell(String text) {
    if (Outputs.defaultConsole(plan.request().jmh()) != Outputs.Console.NONE) {
      outputs.terminal().notice(text);
    }
  }
}
