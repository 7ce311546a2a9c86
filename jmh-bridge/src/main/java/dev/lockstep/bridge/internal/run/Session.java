package dev.lockstep.bridge.internal.run;

import dev.lockstep.analysis.internal.door.input.MeasuredSuite;
import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.host.Cancellation;
import dev.lockstep.bridge.internal.host.Hosts;
import dev.lockstep.bridge.internal.host.JmhLock;
import dev.lockstep.bridge.internal.measure.Rig;
import dev.lockstep.bridge.internal.measure.SuiteRunner;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Planner;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run, from the request to the analysed report. */
public final class Session {
  private final Plan plan;
  private final Journal journal;
  private final Consumer<RunProgress> listener;
  private final Assembly assembly;
  private final long start = System.nanoTime();
  private final List<MeasuredSuite> finished = new ArrayList<>();
  private @Nullable SuiteRunner current;

  private Session(Plan plan, Journal journal, Consumer<RunProgress> listener) {
    this.plan = plan;
    this.journal = journal;
    this.listener = listener;
    assembly = new Assembly(plan);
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
    try (Hosts hosts = new Hosts(request, cancellation)) {
      Plan plan = Planner.plan(request, hosts.catalogues());
      outputs.check();
      try (JmhLock lock = JmhLock.acquire();
          Journal journal = new Journal(outputs)) {
        Session session = new Session(plan, journal, listener);
        Report report =
            session.measure(hosts.rig(plan, outputs.folder().isPresent() ? journal::log : null));
        if (!report.complete()) {
          return report;
        }
        Map<String, Profile> profiles = profiling.of(report, plan, hosts, Long.MAX_VALUE);
        return profiles.isEmpty()
            ? report
            : session.assembly.report(
                session.finished.stream()
                    .map(suite -> suite.withProfile(profiles.get(suite.name())))
                    .toList(),
                true);
      }
    } catch (CancellationException beforePlanning) {
      return new Assembly(
              new Plan(
                  request, List.of(), List.of(), List.of(), 0, 0, "", List.of(), List.of(),
                  List.of()))
          .report(List.of(), false);
    }
  }

  private Report measure(Rig rig) {
    long later = plan.suites().stream().mapToLong(SuitePlan::expectedNanos).sum();
    try {
      for (SuitePlan suite : plan.suites()) {
        later -= suite.expectedNanos();
        SuiteRunner runner = new SuiteRunner(plan, suite, rig, observer(suite, later));
        current = runner;
        if (!runner.run()) {
          return soFar();
        }
        finished.add(runner.suite());
        current = null;
      }
      return assembly.report(finished, true);
    } catch (CancellationException e) {
      return soFar();
    }
  }

  private Report soFar() {
    Stream<MeasuredSuite> unfinished =
        Stream.ofNullable(current)
            .map(SuiteRunner::suite)
            .filter(suite -> !suite.trials().isEmpty() || !suite.failures().isEmpty());
    return assembly.report(Stream.concat(finished.stream(), unfinished).toList(), false);
  }

  private SuiteRunner.Observer observer(SuitePlan suite, long laterNanos) {
    return new SuiteRunner.Observer() {
      private String remark = "";

      @Override
      public void remark(String text) {
        remark = text;
      }

      @Override
      public void progress(int rounds, long nanosLeft) {
        listener.accept(
            new RunProgress(
                suite.name(),
                finished.size() + 1,
                plan.suites().size(),
                rounds,
                Duration.ofNanos(System.nanoTime() - start),
                Duration.ofNanos(nanosLeft + laterNanos),
                remark));
      }

      @Override
      public void roundFinished() {
        journal.save(Session.this::soFar);
      }
    };
  }
}
