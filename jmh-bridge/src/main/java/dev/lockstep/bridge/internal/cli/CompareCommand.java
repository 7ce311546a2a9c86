package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.door.input.MeasuredRun;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Selection;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.read.ResultFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.util.Utils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Compare the same benchmarks in two builds, or in two result files.",
    footer = {
      "",
      "Examples:",
      "  lockstep compare old.jar new.jar --fail-on-slower 5%%",
      "  lockstep compare b.jar b.jar --new-jvm-args -XX:+UseZGC",
      "  lockstep compare before.json after.json"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CompareCommand extends Measuring {
  /** The options, beside those of the reports, that also apply to result files. */
  private static final Set<String> FOR_FILES = Set.of("-e", "-rf", "-rff", "-o", "-v");

  @Parameters(
      index = "0",
      paramLabel = "OLD",
      description = "A class path, a JMH result file or a report.json.")
  private String before;

  @Parameters(index = "1", paramLabel = "NEW", description = "The same for the change.")
  private String after;

  @Parameters(
      index = "2..*",
      paramLabel = "REGEX",
      description = "The benchmarks to compare. Default: all.")
  private List<String> patterns = new ArrayList<>();

  @Option(
      names = "--old-jvm",
      paramLabel = "JAVA",
      description = "The java, or the JDK's folder, for the old side.")
  private @Nullable String oldJvm;

  @Option(names = "--new-jvm", paramLabel = "JAVA", description = "The same for the new side.")
  private @Nullable String newJvm;

  @Option(
      names = "--old-jvm-args",
      paramLabel = "FLAGS",
      parameterConsumer = Values.NextWord.class,
      description = "JVM flags for the old side, after all others.")
  private List<String> oldJvmArgs = new ArrayList<>();

  @Option(
      names = "--new-jvm-args",
      paramLabel = "FLAGS",
      parameterConsumer = Values.NextWord.class,
      description = "The same for the new side.")
  private List<String> newJvmArgs = new ArrayList<>();

  @Override
  public Integer call() {
    if (ResultFiles.isResultFile(before) || ResultFiles.isResultFile(after)) {
      return compareFiles();
    }
    Request request =
        request(
            List.of(
                side(Suite.OLD, before, oldJvm, oldJvmArgs),
                side(Suite.NEW, after, newJvm, newJvmArgs)),
            patterns);
    if (request.settings().across() != null) {
      throw new InputException(
          "--across cannot apply to 'compare', whose functions are always old and new. Use it with 'run'.");
    }
    return measure(request);
  }

  private int compareFiles() {
    for (String side : List.of(before, after)) {
      if (!ResultFiles.isResultFile(side)
          && (new File(side).exists() || side.contains(File.pathSeparator))) {
        throw new InputException(
            side
                + " is a class path, but the other side is a result file. Give two builds to measure, or two files to analyse.");
      }
    }
    Collection<CommandLine.Model.OptionSpec> reportOptions =
        Objects.requireNonNull(command.mixins().get("reporting")).options();
    for (CommandLine.Model.OptionSpec option :
        command.commandLine().getParseResult().matchedOptions()) {
      if (!reportOptions.contains(option) && !FOR_FILES.contains(option.longestName())) {
        throw new InputException(
            option.longestName()
                + " cannot apply to result files, because nothing is measured. Leave it out, or give the two jars.");
      }
    }
    Options jmh = JmhFlags.parse(command, patterns);
    MeasuredRun read =
        ResultFiles.compare(
            Path.of(before), Path.of(after), new Selection(jmh.getIncludes(), jmh.getExcludes()));
    return new Conclusion(reporting, cli.terminal)
        .ofRead(read, List.of(Path.of(before), Path.of(after)), new OptionsBuilder().parent(jmh));
  }

  private static Side side(
      String name, String classPath, @Nullable String jvm, List<String> flags) {
    String java =
        jvm != null && new File(jvm).isDirectory() ? Path.of(jvm, "bin", "java").toString() : jvm;
    return new Side(
        name,
        ClassPath.parse(classPath),
        java,
        flags.stream().flatMap(text -> Utils.splitQuotedEscape(text).stream()).toList());
  }
}
