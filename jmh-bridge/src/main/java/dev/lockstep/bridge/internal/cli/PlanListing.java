package dev.lockstep.bridge.internal.cli;

import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.run.Terminal;
import dev.lockstep.reporters.internal.text.Names;
import dev.lockstep.reporters.internal.text.Numbers;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;

/** Shows what a run would measure, and for how long. */
final class PlanListing {
  private PlanListing() {}

  static int print(Plan plan, Terminal terminal) {
    PrintStream out = terminal.out();
    for (SuitePlan suite : plan.suites()) {
      out.println(Names.plain(suite.name()) + "  " + estimate(List.of(suite)));
      suite.functions().forEach(function -> out.println("  " + Names.plain(function.name())));
    }
    plan.added().forEach(name -> out.println("only in new: " + Names.plain(name)));
    plan.removed().forEach(name -> out.println("only in old: " + Names.plain(name)));
    out.println(Numbers.count(plan.suites().size(), "suite") + ", " + estimate(plan.suites()));
    return ExitStatus.DONE;
  }

  private static String estimate(List<SuitePlan> suites) {
    Duration time = Duration.ofNanos(suites.stream().mapToLong(SuitePlan::expectedNanos).sum());
    return (suites.stream().anyMatch(suite -> suite.rounds() == null) ? "up to " : "about ")
        + ProgressDisplay.time(time);
  }
}
