package dev.lockstep.bridge.internal.cli;

import dev.lockstep.bridge.internal.importer.ResultFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "merge",
    description = "Join the reports of shards, correct over all of them and apply the gate.",
    footer = {"", "Example:", "  lockstep merge shard-*/report.json --fail-on-slower 5%%"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class MergeCommand implements Callable<Integer> {
  @ParentCommand private Cli cli;

  @Parameters(
      arity = "1..*",
      paramLabel = "REPORT.json",
      description = "The report.json of each shard, or its folder.")
  private List<Path> files;

  @Mixin private ReportOptions reporting;

  @Override
  public Integer call() {
    return new Conclusion(reporting, cli)
        .ofRead(ResultFiles.merge(files, cli.terminal::notice), List.of(), new OptionsBuilder());
  }
}
