package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.read.ResultFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "report",
    description = "Make every report again, from a report.json or a JMH result file.",
    footer = {
      "",
      "Options that are not given stay as the report.json has them.",
      "",
      "Example:",
      "  lockstep report lockstep-report/report.json --reporter advanced --threshold 5%%"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReportCommand implements Callable<Integer> {
  @ParentCommand private Cli cli;

  @Parameters(
      paramLabel = "FILE",
      description = "A report.json, or JMH's JSON, CSV, SCSV, closing table or console log.")
  private Path file;

  @Option(
      names = "--across",
      paramLabel = "PARAM|class",
      description =
          "Compare the values of a parameter, or the methods of one name in different classes.")
  private @Nullable String across;

  @Mixin private ReportOptions reporting;

  @Override
  public Integer call() {
    Report read = across == null ? ResultFiles.read(file) : ResultFiles.read(file, across);
    // A report.json of ours is written again with all that it holds.
    return new Conclusion(reporting, cli)
        .ofRead(
            read,
            across == null && isOwnReport() ? List.of() : List.of(file),
            new OptionsBuilder());
  }

  /** JMH's JSON is an array, and its other formats are no JSON. */
  private boolean isOwnReport() {
    if (!file.endsWith("report.json") || !Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() == '{';
    } catch (IOException e) {
      return false;
    }
  }
}
