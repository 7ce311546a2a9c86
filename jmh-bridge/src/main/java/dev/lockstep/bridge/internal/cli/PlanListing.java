package dev.lockstep.bridge.internal.cli;

import dev.lockstep.bridge.internal.plan.Forecast;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.plan.TotalBudget;
import dev.lockstep.bridge.internal.run.Terminal;
import dev.lockstep.reporters.internal.text.Names;
import dev.lockstep.reporters.internal.text.Numbers;
import java.io.PrintStream;

/** Shows what a run would measure, and for how long. */
final class PlanListing {
  private PlanListing() {}

  static int print(Plan plan, Terminal terminal) {
    PrintStream out = terminal.out();
    Forecast forecast = new Forecast(plan);
    for (SuitePlan suite : plan.suites()) {
      out.println(Names.plain(suite.name()) + "  " + forecast.of(suite));
      suite.functions().forEach(function -> out.println("  " + Names.plain(function.name())));
    }
    plan.added().forEach(name -> out.println("only in new: " + Names.plain(name)));
    plan.removed().forEach(name -> out.println("only in old: " + Names.plain(name)));
    out.println(Numbers.count(plan.suites().size(), "suite") + ", " + forecast.ofAll());
    TotalBudget total = plan.request().settings().totalBudget();
    forecast
        .advice(
            total == null ? Long.MAX_VALUE : total.measuringNanos(System.nanoTime(), 0),
            suite -> true)
        .forEach(terminal::notice);
    return ExitStatus.DONE;
  }
}
