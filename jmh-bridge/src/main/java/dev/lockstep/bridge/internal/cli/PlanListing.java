package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.internal.text.Names;
import dev.lockstep.analysis.internal.text.Numbers;
import dev.lockstep.analysis.internal.text.SuiteNames;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.bridge.internal.machine.Terminal;
import dev.lockstep.bridge.internal.plan.Forecast;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.trace.Survey;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows what a run would measure and for how long, or what a change reaches if it was traced. */
record PlanListing(Plan plan, Survey survey, Terminal terminal) {
  /** More suites than this are summed up by class. */
  private static final int MOST_LISTED = 100;

  private static final int MOST_NAMED = 10;

  int print(boolean everySuite) {
    Forecast forecast =
        new Forecast(plan, plan.request().settings().nanosLeft(System.nanoTime(), 0));
    if (everySuite || plan.suites().size() <= MOST_LISTED) {
      plan.suites().forEach(suite -> suite(suite, forecast));
    } else {
      plan.suites().stream()
          .collect(
              Collectors.groupingBy(
                  suite -> suite.functions().get(0).fork().className(),
                  LinkedHashMap::new,
                  Collectors.toList()))
          .forEach((type, suites) -> line(type + "  " + count(suites)));
      line("--reporter advanced lists each suite.");
    }
    plan.added()
        .forEach(name -> line(SuiteNames.onlyInLater(plan.request().sideNames()) + ": " + name));
    plan.removed()
        .forEach(name -> line(SuiteNames.onlyInFirst(plan.request().sideNames()) + ": " + name));
    if (survey.equals(Survey.NONE)) {
      line(count(plan.suites()) + ", " + forecast.ofAll());
      forecast.advice().forEach(terminal::notice);
    } else {
      survey.warnings().forEach(warning -> line(warning.message()));
      if (!survey.notRun().isEmpty()) {
        line(
            "No benchmark runs "
                + Names.list(survey.notRun(), everySuite ? Integer.MAX_VALUE : MOST_NAMED)
                + ".");
      }
      line(count(plan.suites()));
    }
    return Outcome.PASSED;
  }

  private void suite(SuitePlan suite, Forecast forecast) {
    Traced traced = survey.of(suite.name()).traced();
    if (traced.reach() == null) {
      line(suite.name() + "  " + forecast.of(suite));
      suite
          .functions()
          .forEach(function -> terminal.out().println("  " + Names.plain(function.name())));
    } else {
      String why =
          Objects.requireNonNullElse(
              traced.reachNote(), Names.list(traced.changedMethods(), MOST_NAMED));
      line(suite.name() + "  " + word(traced.reach()) + (why.isEmpty() ? "" : ": " + why));
    }
  }

  /** Returns {@code 20 suites}, or after a trace {@code 20 benchmarks: 2 runs, 18 unaffected}. */
  private String count(List<SuitePlan> suites) {
    Map<Traced.Reach, Long> counts =
        suites.stream()
            .flatMap(suite -> Stream.ofNullable(survey.of(suite.name()).traced().reach()))
            .collect(Collectors.groupingBy(reach -> reach, TreeMap::new, Collectors.counting()));
    return counts.isEmpty()
        ? Numbers.count(suites.size(), "suite")
        : Numbers.count(suites.size(), "benchmark")
            + ": "
            + counts.entrySet().stream()
                .map(one -> one.getValue() + " " + word(one.getKey()))
                .collect(Collectors.joining(", "));
  }

  private static String word(Traced.Reach reach) {
    return reach.name().toLowerCase(Locale.ROOT);
  }

  private void line(String text) {
    terminal
        .out()
        .println(
            Arrays.stream(text.split("  ", -1))
                .map(Names::plain)
                .collect(Collectors.joining("  ")));
  }
}
