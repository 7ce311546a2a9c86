package dev.lockstep.bridge.internal.cli;

import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.run.Session;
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
    return PlanListing.print(
        Session.plan(request(List.of(Side.only(ClassPath.parse(classPath))), patterns)),
        cli.terminal);
  }
}
