package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.door.input.MeasuredRun;
import dev.lockstep.analysis.internal.door.input.Warnings;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.build.BuildCache;
import dev.lockstep.bridge.internal.build.BuildFailure;
import dev.lockstep.bridge.internal.build.BuildPair;
import dev.lockstep.bridge.internal.build.Product;
import dev.lockstep.bridge.internal.build.Workshop;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.git.Repository;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Selection;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.read.ResultFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.util.Utils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Compare the working tree with a commit, or two builds, or two result files.",
    customSynopsis = {
      "lockstep compare --base REF [OPTIONS] [REGEX...]",
      "       lockstep compare [OPTIONS] OLD NEW [REGEX...]"
    },
    footer = {
      "",
      "Examples:",
      "  lockstep compare --base main --fail-on-slower 5%%",
      "  lockstep compare old.jar new.jar",
      "  lockstep compare b.jar b.jar --new-jvm-args -XX:+UseZGC",
      "  lockstep compare before.json after.json"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CompareCommand extends Measuring {
  /** The options, beside those of the reports, that also apply to result files. */
  private static final Set<String> FOR_FILES = Set.of("-e", "-rf", "-rff", "-o", "-v");

  private static final List<String> WITH_BASE =
      List.of(
          "--exact-base",
          "--quick-build",
          "--module",
          "--build-arg",
          "--build",
          "--class-path",
          "--cache",
          "--cache-size");

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "OLD",
      description = "A class path, a project, a commit, a JMH result file or a report.json.")
  private @Nullable String first;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NEW",
      description = "The same for the change.")
  private @Nullable String second;

  @Parameters(
      index = "2..*",
      paramLabel = "REGEX",
      description = "The benchmarks to compare. Default: all.")
  private List<String> patterns = new ArrayList<>();

  @Mixin private BaseOptions base;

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
  public Integer call() throws BuildFailure {
    if (base.given()) {
      return compareWithBase();
    }
    if (first == null || second == null) {
      throw new ParameterException(
          command.commandLine(),
          "Missing "
              + (first == null ? "OLD and NEW" : "NEW")
              + ". Name two builds, or a commit to compare the working tree with, as in: lockstep compare --base main");
    }
    if (Stream.of(first, second)
            .noneMatch(side -> new File(side).exists() || side.contains(File.pathSeparator))
        && Repository.hasCommits(BuildOptions.real(Path.of("")), first, second)) {
      refuseAcross();
      return base.build(this, first, second, patterns, measuring(patterns));
    }
    if (Stream.of(first, second)
        .allMatch(side -> new File(side).isDirectory() && Workshop.isProject(Path.of(side)))) {
      return compareProjects(Path.of(first), Path.of(second));
    }
    for (String name : WITH_BASE) {
      if (command.commandLine().getParseResult().hasMatchedOption(name)) {
        throw new InputException(
            name
                + " applies only with --base, which builds both sides. Give --base REF in place of the two sides, or leave it out.");
      }
    }
    if (ResultFiles.isResultFile(first) || ResultFiles.isResultFile(second)) {
      return compareFiles(first, second);
    }
    refuseAcross();
    ClassPath older = ClassPath.parse(first);
    ClassPath newer = ClassPath.parse(second);
    if (!base.newBenchmarks) {
      return measure(base.choose(request(List.of(oldSide(older), newSide(newer)), patterns)));
    }
    try (Workshop workshop = building.workshop(Path.of(""), BuildCache.NONE, cli)) {
      BuildPair pair =
          BuildPair.withNewBenchmarks(
              workshop.copyOf(older.entries()), workshop.copyOf(newer.entries()), workshop.jar());
      Request request = request(List.of(oldSide(pair.older()), newSide(pair.newer())), patterns);
      return measure(noted(base.choose(request), pair.notes(), List.of()));
    }
  }

  private int compareWithBase() throws BuildFailure {

    List<String> regexes =
        Stream.concat(Stream.of(first, second).filter(Objects::nonNull), patterns.stream())
            .toList();
    if (first != null && first.endsWith(".jar") && new File(first).isFile()) {
      throw new InputException(
          "--base builds both sides, so it takes no jar such as "
              + first
              + ". Give one or the other.");
    }
    refuseAcross();
    return base.build(this, regexes, measuring(regexes));
  }

  private BaseOptions.Use measuring(List<String> regexes) {
    return (pair, old, now, changed) -> {
      boolean identical =
          Objects.equals(oldJvm, newJvm) && oldJvmArgs.equals(newJvmArgs) && pair.identical();
      List<Side> sides =
          List.of(oldSide(pair.older()).withRevision(old), newSide(pair.newer()).withRevision(now));
      return measure(
          noted(
              base.choose(request(sides, regexes)),
              pair.notes(),
              identical ? List.of(Warnings.identicalBuilds(changed)) : List.of()));
    };
  }

  /** Builds two projects in place, or one that is named twice to compare JVMs or flags. */
  private int compareProjects(Path before, Path after) throws BuildFailure {
    refuseAcross();
    checkBeforeBuilding(patterns);
    try (Workshop one = building.workshop(before, BuildCache.NONE, cli);
        Workshop other = building.workshop(after, BuildCache.NONE, cli)) {
      Product newer = other.inPlace();
      ofBuild = newer.options();
      boolean same = BuildOptions.real(before).equals(BuildOptions.real(after));
      Product older = same ? newer : one.inPlace();
      BuildPair pair =
          base.newBenchmarks && !same
              ? BuildPair.withNewBenchmarks(older, newer, one.jar())
              : BuildPair.of(older, newer);
      return measure(
          noted(
              base.choose(request(List.of(oldSide(pair.older()), newSide(pair.newer())), patterns)),
              pair.notes(),
              List.of()));
    }
  }

  private void refuseAcross() {
    if (schedule.settings().across() != null) {
      throw new InputException(
          "--across cannot apply to 'compare', whose functions are always old and new. Use it with 'run'.");
    }
  }

  private int compareFiles(String before, String after) {
    for (String side : List.of(before, after)) {
      if (!ResultFiles.isResultFile(side)
          && (new File(side).exists() || side.contains(File.pathSeparator))) {
        throw new InputException(
            side
                + " is a class path, but the other side is a result file. Give two builds to measure, or two files to analyse.");
      }
    }
    Collection<OptionSpec> reportOptions =
        Objects.requireNonNull(command.mixins().get("reporting")).options();
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      if (!reportOptions.contains(option) && !FOR_FILES.contains(option.longestName())) {
        throw new InputException(
            option.longestName()
                + " cannot apply to result files, because nothing is measured. Leave it out, or give the two jars.");
      }
    }
    Options jmh = JmhFlags.parse(command, patterns, Map.of());
    MeasuredRun read = ResultFiles.compare(Path.of(before), Path.of(after), new Selection(jmh));
    return new Conclusion(reporting, cli.terminal)
        .ofRead(read, List.of(Path.of(before), Path.of(after)), new OptionsBuilder().parent(jmh));
  }

  private Side oldSide(ClassPath classPath) {
    return side(Suite.OLD, classPath, oldJvm, oldJvmArgs);
  }

  private Side newSide(ClassPath classPath) {
    return side(Suite.NEW, classPath, newJvm, newJvmArgs);
  }

  private static Side side(
      String name, ClassPath classPath, @Nullable String jvm, List<String> flags) {
    String java =
        jvm != null && new File(jvm).isDirectory() ? Path.of(jvm, "bin", "java").toString() : jvm;
    return new Side(
        name,
        classPath,
        java,
        flags.stream().flatMap(text -> Utils.splitQuotedEscape(text).stream()).toList());
  }
}
