package dev.lockstep.bridge.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.Lockstep;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.GitProject;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.bridge.internal.build.BenchmarkChoice;
import dev.lockstep.bridge.internal.build.BenchmarkChoice.Built;
import dev.lockstep.bridge.internal.build.Product;
import dev.lockstep.bridge.internal.trace.Builds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** Whose benchmarks run where a change touches them. */
class ChangedBenchmarkIT {
  private static final String ONCE = "-f 1 -i 1 -r 1ms -wi 0";

  /** A fork prints which benchmark it runs on which code. */
  private static final String BOTH =
      """
      @State(Scope.Thread) public class Bench {
        @Setup public void say() { System.out.println("«first|second» benchmark on " + Lib.name()); }
        @Benchmark public String work() { return Lib.name(); }
      }
      class Lib { static String name() { return "«old|new» code"; } }
      """;

  @TempDir private Path folder;

  private Outcome compare(Builds builds, String flags) throws IOException {
    return new Sandbox(folder).run("compare", builds.older(), builds.newer(), ONCE, flags);
  }

  private static List<String> codes(List<Warning> warnings) {
    return warnings.stream().map(Warning::code).toList();
  }

  private static Built built(Build build, String jvm) {
    return new Built(Product.of(build.entries(), Map.of()), jvm);
  }

  private static boolean moves(Boolean given, Builds builds, String oldJvm, String... unedited) {
    return BenchmarkChoice.of(
            given,
            List.of(built(builds.older(), oldJvm)),
            built(builds.newer(), null),
            Set.of(unedited))
        .moves();
  }

  @ParameterizedTest
  @CsvSource({
    "true, int other() { return «1|2»; }, «1|2»",
    "true, @Benchmark «|@Fork(3)» public void other() {}, «1|2»",
    "true, «|final» int size = 1;, «1|2»",
    "true, «|static class Added {}», «1|2»",
    "false, «|@Benchmark public void other() {}», 1",
    "false, '«|\n\n»', «1|2»"
  })
  void theNewBenchmarksAreChosenOnlyWhereBothTheyAndOtherCodeDiffer(
      boolean chosen, String member, String value) throws IOException {
    String text =
        """
        @State(Scope.Thread) public class Bench { %s @Benchmark public int work() { return Lib.get(); } }
        class Lib { static int get() { return %s; } }
        """
            .formatted(member, value);

    assertThat(moves(null, Builds.of(folder, text), null)).isEqualTo(chosen);
  }

  @Test
  void aFlagOrAnUneditedSourceOrAnOlderJvmDecidesInstead() throws IOException {
    Builds builds = Builds.of(folder, BOTH);
    Path home = Files.createDirectories(folder.resolve("jdk8/bin")).getParent();
    Files.writeString(home.resolve("release"), "JAVA_VERSION=\"1.8.0_412\"");
    String java8 = Files.createFile(home.resolve("bin/java")).toString();

    assertThat(moves(false, builds, null)).isFalse();
    assertThat(moves(true, builds, null, "Bench")).isTrue();
    assertThat(moves(null, builds, null, "Bench")).isFalse();
    assertThat(moves(null, builds, java8)).isFalse();
    assertThatThrownBy(() -> moves(true, builds, java8)).isInstanceOf(InputException.class);
  }

  @Test
  void theNewBenchmarkRunsOnBothSidesAndTheUsersFilesStay() throws IOException {
    Builds builds = Builds.of(folder, BOTH);

    Outcome outcome = compare(builds, "").expectExit(0);

    assertThat(outcome.file("jmh.log"))
        .contains("second benchmark on old code", "second benchmark on new code")
        .doesNotContain("first benchmark");
    assertThat(codes(outcome.report().warnings())).containsExactly("new-benchmarks-used");
    assertThat(outcome.report().warnings().get(0).message())
        .contains("demo.Bench", "--no-new-benchmarks");
    assertThat(codes(outcome.suite().warnings())).doesNotContain("benchmark-changed");
    assertThat(builds.older().classes().resolve("META-INF/BenchmarkList")).isNotEmptyFile();
  }

  @Test
  @Tag("slow")
  void theJavaApiChoosesAlikeAndCanBeTold() throws Exception {
    Builds builds = Builds.of(folder, BOTH);
    Lockstep lockstep =
        new Lockstep(new CommandLineOptions((ONCE + " -v SILENT").split(" ")))
            .compare(builds.older().classPath(), builds.newer().classPath())
            .out(folder.resolve("out"));
    String shared =
        System.setProperty("java.io.tmpdir", new Sandbox(folder).temporaryFolder().toString());
    try {
      assertThat(codes(lockstep.run().warnings())).containsExactly("new-benchmarks-used");
      assertThat(folder.resolve("out/jmh.log")).content().contains("second benchmark on old code");

      Report own = lockstep.newBenchmarks(false).run();
      assertThat(own.warnings()).isEmpty();
      assertThat(codes(own.suites().get(0).warnings())).contains("benchmark-changed");
    } finally {
      System.setProperty("java.io.tmpdir", shared);
    }
  }

  @Test
  @Tag("slow")
  void aBenchmarkThatCannotRunOnTheOldCodeIsNotJudgedIfItsOldVersionRanTheChange()
      throws IOException {
    Builds builds =
        Builds.of(
            folder,
            """
            @State(Scope.Thread) public class Bench {
              @State(Scope.Thread) public static class Rows { @Param({"1", "«2|3»"}) int rows; }
              @Benchmark public int kept() { return Lib.same(); }
              @Benchmark public int renamed(Rows rows) { return Lib.«before|after»(); }
              @Benchmark public int extended() { return Lib.same() «|+ Lib.after()»; }
              @Benchmark public int broken() { «throw new IllegalStateException()|return Lib.after()»; }
              «|@Benchmark public int fresh() { return Lib.after(); }»
            }
            class Lib { static int same() { return 1; } static int «before|after»() { return 2; } }
            """);

    for (String flags : List.of("", "--resume", "--new-benchmarks")) {
      Report report = compare(builds, flags).report();

      assertThat(report.warnings())
          .filteredOn(warning -> warning.code().equals("not-judged"))
          .singleElement()
          .extracting(Warning::functions)
          .isEqualTo(
              report.unmeasured().added().stream()
                  .filter(name -> name.matches(".*(broken|renamed).*"))
                  .sorted()
                  .toList());
      assertThat(report.unmeasured().added()).hasSize(5);
      assertThat(codes(report.warnings()).contains("new-benchmarks-used"))
          .isEqualTo(!flags.equals("--new-benchmarks"));
    }
    assertThat(compare(builds, "renamed").expectExit(2).err()).contains("--no-new-benchmarks");
  }

  @Test
  @Tag("slow")
  void oneChoiceHoldsForAllSidesAndWhatTheLastLacksIsRemoved() throws IOException {
    Builds builds =
        Builds.of(folder, BOTH.replace("@Setup", "«@Benchmark public void gone() {}|» @Setup"));

    Outcome outcome =
        new Sandbox(folder)
            .run("compare", builds.older(), builds.older(), builds.newer(), ONCE)
            .expectExit(0);

    assertThat(outcome.suite().functions()).hasSize(3);
    assertThat(outcome.report().unmeasured().removed()).singleElement().asString().contains("gone");
    assertThat(outcome.file("jmh.log")).doesNotContain("first benchmark");
  }

  @Test
  @Tag("slow")
  void aChangedAnnotationOrFieldIsNamedForTheBenchmarksThatLoadIt() throws IOException {
    Builds builds =
        Builds.of(
            folder,
            """
            public class Bench {
              @State(Scope.Thread) public static class Field { «|final» Object value = new Object(); }
              @State(Scope.«Thread|Benchmark») public static class Shared {}
              @State(Scope.Thread) public static class Reset { @Setup(Level.«Trial|Iteration») public void reset() {} }
              @Benchmark public Object field(Field state) { return state; }
              @Benchmark public void scope(Shared state) {}
              @Benchmark public void level(Reset state) {}
              @Benchmark «|@CompilerControl(CompilerControl.Mode.DONT_INLINE)» public void hint() {}
              @Benchmark public void same() {}
            }
            """);

    Report report = compare(builds, "").expectExit(0).report();

    assertThat(report.warnings()).isEmpty();
    assertThat(report.suites())
        .filteredOn(suite -> codes(suite.warnings()).contains("benchmark-changed"))
        .extracting(one -> one.identity().benchmark())
        .containsExactlyInAnyOrder(
            "demo.Bench.field", "demo.Bench.scope", "demo.Bench.level", "demo.Bench.hint");
  }

  @Test
  @Tag("slow")
  @DisabledOnOs(OS.WINDOWS)
  void inACheckoutOnlyAnEditToItsSourceChangesABenchmark() throws Exception {
    String bench =
        "package demo; public class Bench { @org.openjdk.jmh.annotations.Benchmark public int work() { return Lib.SIZE + %s; } }";
    String lib = "package demo; public class Lib { public static final int SIZE = %s; }";
    GitProject project = GitProject.in(folder.resolve("project")).write(".gitignore", "out/");
    project
        .write("demo/Bench.java", bench.formatted(0))
        .write("demo/Lib.java", lib.formatted(1))
        .commit("first");
    project.write("demo/Lib.java", lib.formatted(2)).commit("constant");
    project.write("demo/Bench.java", bench.formatted(1)).commit("benchmark");

    for (String sides : List.of("compare HEAD~2 HEAD~1 -l", "list --base HEAD~1")) {
      assertThat(in(project, sides).expectExit(0).err()).doesNotContain("--no-new-benchmarks");
    }
    for (String sides :
        List.of(
            "compare HEAD~2 HEAD -l",
            "list --base HEAD~2",
            "compare . --side ref:HEAD~2 --side ref:HEAD~1 --side ref:. -l",
            "bisect HEAD~2 HEAD work -f 2 -i 1 -r 1ms -wi 0")) {
      assertThat(in(project, sides).err())
          .as(sides)
          .contains("(demo.Bench)", "--no-new-benchmarks");
    }
  }

  private Outcome in(GitProject project, String words) throws Exception {
    String jmh = Build.join(Build.compiled(folder).libraries());
    String javac = Path.of(System.getProperty("java.home"), "bin", "javac").toString();
    Sandbox sandbox = new Sandbox(folder);
    List<String> command =
        new ArrayList<>(
            List.of("sh", "-c", "cd \"$0\" && exec \"$@\"", project.folder().toString()));
    command.addAll(sandbox.jarCommand(List.of("-XX:TieredStopAtLevel=1"), words));
    command.addAll(
        List.of("--build", "'%s' -proc:none -d out -cp '%s' demo/*.java".formatted(javac, jmh)));
    command.addAll(
        List.of("--class-path", "out:" + jmh, "--cache", folder.resolve("cache").toString()));
    try (Child child = sandbox.start(command)) {
      return child.await();
    }
  }
}
