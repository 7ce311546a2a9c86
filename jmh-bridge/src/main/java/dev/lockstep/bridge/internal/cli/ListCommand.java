package dev.lockstep.bridge.internal.cli;

import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.run.Session;
import dev.lockstep.bridge.internal.run.Terminal;
import dev.lockstep.reporters.internal.text.Names;
import dev.lockstep.reporters.internal.text.Numbers;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "list",
    description = "Show the suites that would run, and how long they would take.",
    footer = {"", "Example:", "  lockstep list target/benchmarks.jar --shard 1/4"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ListCommand extends Measuring {
  @Parameters(
      index = "0",
      paramLabel = "CLASSPATH",
      description = "A JMH jar, or jars and folders joined as for java -cp.")
  private String classPath;

  @Parameters(
      index = "1..*",
      paramLabel = "REGEX",
      description = "The benchmarks to list. Default: all.")
  private List<String> patterns = new ArrayList<>();

  @Override
  public Integer call() {
    return print(
        Session.plan(request(List.of(Side.only(ClassPath.parse(classPath))), patterns)),
        cli.terminal);
  }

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
