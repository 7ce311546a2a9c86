package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.text.Names;
import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.explain.Explainer;
import dev.lockstep.bridge.internal.host.Cancellation;
import dev.lockstep.bridge.internal.host.Hosts;
import dev.lockstep.bridge.internal.host.JmhLock;
import dev.lockstep.bridge.internal.host.Watchdog;
import dev.lockstep.bridge.internal.machine.Release;
import dev.lockstep.bridge.internal.machine.Terminal;
import dev.lockstep.bridge.internal.machine.Timeline;
import dev.lockstep.bridge.internal.plan.Fingerprint;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Planner;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.round.Deadline;
import dev.lockstep.bridge.internal.round.Rig;
import dev.lockstep.bridge.internal.schedule.Choice;
import dev.lockstep.bridge.internal.schedule.ForkOutputs;
import dev.lockstep.bridge.internal.schedule.Loop;
import dev.lockstep.bridge.internal.schedule.RunLog;
import dev.lockstep.bridge.internal.schedule.RunProgress;
import dev.lockstep.bridge.internal.schedule.SavedRun;
import dev.lockstep.bridge.internal.schedule.Timetable;
import dev.lockstep.bridge.internal.schedule.Uninterrupted;
import dev.lockstep.bridge.internal.trace.Survey;
import dev.lockstep.bridge.internal.trace.Surveyor;
import dev.lockstep.reporters.internal.format.Folder;
import dev.lockstep.reporters.internal.format.OwnFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run, from the request to the analysed report. */
public final class Session {
  private final Plan plan;
  private final Outputs outputs;
  private final @Nullable Path folder;
  private final Map<String, String> inputs;
  private final Optional<Report> saved;
  private final String startTime;
  private final ForkOutputs forkOutputs = new ForkOutputs();
  private Survey survey = Survey.NONE;
  private long toldSeconds;
  private boolean complained;

  /** Prepares a run: with what it resumes, or in a folder that is cleared of the run before. */
  Session(Plan planned, Outputs outputs) {
    this.outputs = outputs;
    Path out = outputs.folder().orElse(null);
    folder = out;
    boolean resumes = planned.request().settings().resume;
    if (resumes && out == null) {
      throw new InputException(
          "--resume goes on from the report in a folder. Name that with --out.");
    }
    inputs = out == null ? Map.of() : Fingerprint.of(planned, out, Release.version());
    saved =
        resumes && out != null
            ? Resumption.from(new SavedRun(out, outputs.terminal()::notice), inputs)
            : Optional.empty();
    plan = planned;
    saved.stream()
        .flatMap(report -> report.suites().stream())
        .findFirst()
        .ifPresent(suite -> planned.request().settings().keepSeed(suite.config().seed()));
    startTime = saved.map(report -> report.environment().startTime()).orElse(now());
    if (saved.isPresent() && out != null) {
      outputs.goesOnFrom(out);
      tell(
          isDone()
              ? "The report in " + out + " is complete, so nothing is measured."
              : "Resuming from the report in " + out + ".");
      return;
    }
    if (resumes) {
      tell("There is no report in " + out + " to resume, so the run starts from the beginning.");
    }
    try {
      Uninterrupted.run(
          () -> outputs.clear(before -> Resumption.obstacle(before, inputs).isEmpty()));
    } catch (IOException e) {
      throw outputs.cannotClear(e);
    }
  }

  /** Returns the files that a run of these sides writes into its folder, but for charts. */
  public static List<String> files(List<String> sides) {
    return Stream.concat(Folder.names(sides).stream(), Stream.of(OwnFiles.JMH_LOG, RunLog.NAME))
        .toList();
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
   * Measures, and then profiles. Bad input throws before anything is measured or written; a
   * cancelled run returns what it has.
   */
  public static Report run(
      Request request,
      Outputs outputs,
      Cancellation cancellation,
      Consumer<RunProgress> listener,
      Explainer explainer) {
    long start = System.nanoTime();
    try (Hosts hosts = new Hosts(request, cancellation)) {
      Plan plan = Planner.plan(request, hosts.catalogues());
      outputs.check(files(request.sideNames()));
      try (JmhLock lock = JmhLock.acquire()) {
        Session session = new Session(plan, outputs);
        session.trace(hosts, listener, explainer.share());
        Timeline.since(start, "traces");
        Rig rig =
            hosts.rig(
                session.plan,
                session.folder == null ? null : session.forkOutputs::add,
                new Watchdog(() -> session.nanosLeft(System.nanoTime(), 0) == 0, session::stalled));
        Report report =
            session.measure(rig, listener, explainer.share(), System.nanoTime() - start);
        return report.complete() ? session.profiled(report, explainer, hosts) : report;
      }
    } catch (CancellationException beforePlanning) {
      return new RunLog(Header.of(Plan.empty(request), Survey.NONE, Map.of(), now())).report(false);
    }
  }

  private boolean isDone() {
    return saved.filter(Resumption::isDone).isPresent();
  }

  /** Traces the benchmarks, in at most half of what a total budget has left. */
  private void trace(Hosts hosts, Consumer<RunProgress> listener, double keptShare) {
    if (!isDone() && !plan.request().settings().traced) {
      survey =
          Surveyor.survey(
              plan,
              hosts,
              nanosLeft(System.nanoTime(), keptShare) / 2,
              true,
              progress(plan, listener));
    }
  }

  private static ObjIntConsumer<String> progress(Plan plan, Consumer<RunProgress> listener) {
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

    if (isDone()) {
      return Analysis.analyse(saved.orElseThrow(), plan.request().analysis());
    }
    RunLog log = new RunLog(Header.of(plan, survey, inputs, startTime));
    saved.ifPresent(report -> Resumption.restore(report, log));
    keep(log);
    long now = rig.nanoTime();
    long nanos = nanosLeft(now, keptShare);
    Deadline deadline = new Deadline(rig, now, nanos, nanosLeft(now, 0) - nanos);
    Choice choice = new Choice(plan, survey, log, nanos);
    choice.advice(rig).forEach(this::tell);
    Timetable time = new Timetable(deadline, log, startNanos, listener);
    try {
      return log.report(new Loop(plan, choice, log, time, this::saveForkOutputs).run(rig));
    } finally {
      saveForkOutputs();
    }
  }

  /** Puts the log into the folder, in place of the reports of the run that it resumes. */
  private void keep(RunLog log) {
    Path out = folder;
    try {
      if (out != null) {
        Uninterrupted.run(
            () -> {
              OwnFiles own = new OwnFiles(out);
              log.saveTo(own.claim(RunLog.NAME), this::complain);
              own.claim(OwnFiles.JMH_LOG).toFile().createNewFile();
              own.remove(name -> !name.equals(RunLog.NAME) && !name.equals(OwnFiles.JMH_LOG));
            });
      }
    } catch (IOException e) {
      complain(e);
    }
  }

  private void saveForkOutputs() {
    if (folder != null) {
      forkOutputs.appendTo(folder.resolve(OwnFiles.JMH_LOG), this::complain);
    }
  }

  private void complain(IOException e) {
    if (!complained) {
      complained = true;
      outputs
          .terminal()
          .notice(
              "Cannot save to %s (%s). Measuring goes on; free some space before it ends."
                  .formatted(folder, e.getMessage()));
    }
  }

  private Report profiled(Report report, Explainer explainer, Hosts hosts) {
    if (report.suites().stream()
        .map(suite -> suite.measured().profile())
        .anyMatch(profile -> profile != null && profile.note() == null)) {
      return report;
    }
    Map<String, Profile> profiles =
        explainer.of(report, plan, survey, hosts, nanosLeft(System.nanoTime(), 0));
    List<Suite> suites =
        report.suites().stream()
            .map(
                suite ->
                    Optional.ofNullable(profiles.get(suite.name()))
                        .map(profile -> suite.with(suite.measured().withProfile(profile)))
                        .orElse(suite))
            .toList();
    return Analysis.analyse(
        report.with(report.analysis(), suites, report.summary(), report.outcome()),
        report.analysis());
  }

  private long nanosLeft(long now, double keptShare) {
    return plan.request().settings().nanosLeft(now, keptShare);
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
