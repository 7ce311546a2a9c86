package dev.lockstep.bridge.internal.cli;

import dev.lockstep.bridge.internal.build.BuildFailure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "list",
    description = "Show the suites that would run, and how long they would take.",
    footer = {"", "Example:", "  lockstep list target/benchmarks.jar --shard 1/4"})
final class ListCommand extends Measuring {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "CLASSPATH|PROJECT",
      description = Measuring.SOURCE)
  private @Nullable String source;

  @Parameters(
      index = "1..*",
      paramLabel = "REGEX",
      description = "The benchmarks to list. Default: all.")
  private List<String> patterns = new ArrayList<>();

  @Override
  public Integer call() throws BuildFailure {
    list = true;
    return measureOneSide(source, patterns);
  }
}
