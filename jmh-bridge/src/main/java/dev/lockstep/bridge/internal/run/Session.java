package dev.lockstep.bridge.internal.run;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.fork.Deadline;
import dev.lockstep.bridge.internal.fork.Rig;
import dev.lockstep.bridge.internal.host.Cancellation;
import dev.lockstep.bridge.internal.host.Hosts;
import dev.lockstep.bridge.internal.host.JmhLock;
import dev.lockstep.bridge.internal.host.Watchdog;
import dev.lockstep.bridge.internal.machine.Timeline;
import dev.lockstep.bridge.internal.plan.Fingerprint;
import dev.lockstep.bridge.internal.plan.Forecast;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Planner;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.Settings.Switch;
import dev.lockstep.bridge.internal.plan.TotalBudget;
import dev.lockstep.bridge.internal.schedule.RunProgress;
import dev.lockstep.bridge.internal.schedule.Scheduler;
import dev.lockstep.bridge.internal.store.Assembly;
import dev.lockstep.bridge.internal.store.Journal;
import dev.lockstep.bridge.internal.store.Ledger;
import dev.lockstep.bridge.internal.trace.Survey;
import dev.lockstep.bridge.internal.trace.Surveyor;
import dev.lockstep.reporters.internal.words.Names;
import dev.lockstep.reporters.internal.words.Numbers;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run, from the request to the analysed report. */
public final class Session {
  private final Plan plan;
  private final Outputs outputs;
  private final Ledger ledger;
  private final @Nullable Journal journal;
  private final boolean wasComplete;
  private long toldSeconds;

  /** Prepares a run, with what it resumes. */
  Session(Plan planned, Outputs outputs) {
    this.outputs = outputs;
    Settings settings = planned.request().settings();
    Path folder = outputs.folder().orElse(null);
    if (settings.has(Switch.RESUME) && folder == null) {
      throw new InputException(
          "--resume goes on from the report in a folder. Name that with --out.");
    }
    Map<String, String> inputs =
        folder == null ? Map.of() : Fingerprint.of(planned, folder, Release.version());
    journal = folder == null ? null : new Journal(folder, outputs.terminal()::notice);
    List<Report> saved =
        settings.has(Switch.RESUME) && journal != null ? journal.read(inputs) : List.of();
    plan =
        saved.stream()
            .flatMap(report -> report.suites().stream())
            .findFirst()
            .map(suite -> planned.withSeed(suite.config().seed()))
            .orElse(planned);
    String startTime = saved.isEmpty() ? now() : saved.get(0).environment().startTime();
    ledger = new Ledger(new Assembly(plan, inputs, startTime, Release.version()));
    saved.forEach(ledger::restore);
    wasComplete =
        !saved.isEmpty()
            && saved.get(0).complete()
            && saved.get(0).suites().stream().noneMatch(Ledger::ranOutOfTime);
    if (settings.has(Switch.RESUME)) {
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

  /** What a request would measure, and what its change reaches. */
  public record Preview(Plan plan, Survey survey) {}

  /** Traces the benchmarks of a comparison, and times nothing. */
  public static Preview preview(
      Request request, Cancellation cancellation, Consumer<RunProgress> listener) {
    try (Hosts hosts = new Hosts(request, cancellation)) {
      Plan plan = Planner.plan(request, hosts.catalogues());
      return new Preview(
          plan, Surveyor.survey(plan, hosts, Long.MAX_VALUE, false, progress(plan, listener)));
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
    long start = System.nanoTime();
    try (Hosts hosts = new Hosts(request, cancellation)) {
      Plan plan = Planner.plan(request, hosts.catalogues());
      outputs.check();
      Session session = new Session(plan, outputs);
      Journal journal = session.journal;
      try (JmhLock lock = JmhLock.acquire()) {
        try {
          session.trace(hosts, listener, profiling.share());
          Timeline.since(start, "traces");
          Rig rig =
              hosts.rig(
                  session.plan,
                  journal == null ? null : journal::log,
                  new Watchdog(
                      () -> session.nanosLeft(System.nanoTime(), 0) == 0, session::stalled));
          Report report =
              session.measure(rig, listener, profiling.share(), System.nanoTime() - start);
          return report.complete() ? session.profiled(report, profiling, hosts) : report;
        } finally {
          Optional.ofNullable(journal).ifPresent(Journal::writeLog);
        }
      }
    } catch (CancellationException beforePlanning) {
      return new Assembly(Plan.empty(request), Map.of(), now(), Release.version())
          .report(List.of(), false, List.of(), List.of(), Survey.NONE);
    }
  }

  /** Traces the benchmarks, in at most half of what a total budget has left. */
  private void trace(Hosts hosts, Consumer<RunProgress> listener, double keptShare) {
    // Only the trace tells which of the added benchmarks were not judged.
    boolean needed = !wasComplete || !plan.added().isEmpty();
    if (needed && !plan.request().settings().has(Switch.UNTRACED)) {
      ledger.know(
          Surveyor.survey(
              plan,
              hosts,
              nanosLeft(System.nanoTime(), keptShare) / 2,
              true,
              progress(plan, listener)));
    }
  }

  private static Surveyor.Listener progress(Plan plan, Consumer<RunProgress> listener) {
    long start = System.nanoTime();
    int count = plan.suites().size();
    return (suite, number) -> {
      Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
      listener.accept(
          new RunProgress(
              RunProgress.Stage.TRACE,
              suite,
              number,
              count,
              0,
              elapsed,
              elapsed.multipliedBy(count - number + 1L).dividedBy(number),
              "",
              null,
              false));
    };
  }

  /**
   * Measures what is missing.
   *
   * @param keptShare the share of a total budget that is kept for what follows
   * @param startNanos the time that the hosts, the plan and the traces took
   */
  Report measure(Rig rig, Consumer<RunProgress> listener, double keptShare, long startNanos) {

    if (wasComplete) {
      return ledger.report(true);
    }
    long now = rig.nanoTime();
    long nanos = nanosLeft(now, keptShare);
    Deadline deadline = new Deadline(rig, now, nanos, nanosLeft(now, 0) - nanos);
    new Forecast(plan.withSuites(suite -> ledger.role(suite) != Ledger.Role.SKIPPED))
        .advice(deadline.nanosLeft(), suite -> ledger.get(suite.name()) == null)
        .forEach(this::tell);
    int jobs = plan.request().settings().jobs();
    if (jobs > 1 && rig.cores().size() < jobs) {
      tell(
          "--jobs %s runs no more than %s at once: each needs a core that Lockstep may use, and Linux to pin it there."
              .formatted(jobs, Numbers.count(Math.max(1, rig.cores().size()), "round")));
    }
    boolean complete =
        new Scheduler(plan, rig, deadline, ledger, journal, listener).run(startNanos);
    if (journal != null) {
      journal.finish(ledger);
    }
    return ledger.report(complete);
  }

  private Report profiled(Report report, Profiling profiling, Hosts hosts) {
    if (report.suites().stream().anyMatch(suite -> suite.measured().profile() != null)) {
      return report;
    }
    Map<String, Profile> profiles =
        profiling.of(report, plan, ledger.survey(), hosts, nanosLeft(System.nanoTime(), 0));
    profiles.forEach(
        (name, profile) -> {
          Suite suite = Objects.requireNonNull(ledger.get(name));
          ledger.put(suite.with(suite.measured().withProfile(profile)), false);
        });
    return profiles.isEmpty() ? report : ledger.report(true);
  }

  /** Returns what a total budget has left, or {@link Long#MAX_VALUE} without one. */
  private long nanosLeft(long now, double keptShare) {
    TotalBudget total = plan.request().settings().totalBudget();
    return total == null ? Long.MAX_VALUE : total.measuringNanos(now, keptShare);
  }

  /** A log gets a line each time that the wait has doubled. */
  private void stalled(String fork, long seconds) {
    Terminal terminal = outputs.terminal();
    String line = "waiting for %s s: %s".formatted(seconds, fork);
    if (isSilent()) {
      return;
    }
    if (terminal.redraws()) {
      terminal.redraw(line);
    } else if (seconds >= 2 * toldSeconds || seconds < toldSeconds) {
      toldSeconds = seconds;
      terminal.err().println(Names.plain(line));
    }
  }

  private boolean isSilent() {
    return Outputs.defaultConsole(plan.request().jmh()) == Outputs.Console.NONE;
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  }

  private void tell(String text) {
    if (!isSilent()) {
      outputs.terminal().notice(text);
    }
  }
}
