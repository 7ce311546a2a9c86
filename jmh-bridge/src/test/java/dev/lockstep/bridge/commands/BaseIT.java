package dev.lockstep.bridge.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.GitProject;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.bridge.project.Sleeper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real git and real forks, with a build that is one line of shell. .ci/builds has the real tools.
 */
@DisabledOnOs(OS.WINDOWS)
class BaseIT {
  private static final String BRIEFLY = "--rounds 1 --trials 1 --warmup 0";

  @TempDir Path folder;
  private GitProject project;
  private String base;
  private Build benchmarks = Build.of(Sleeper.class);

  @BeforeEach
  void oneCommit() throws IOException {
    project = GitProject.in(folder.resolve("my project"));
    project.write(".gitignore", "out/").write("millis.txt", "30");
    base =
        project
            .write(
                "build.sh",
                "echo built >> '%s/builds'; mkdir -p out; cp millis.txt out".formatted(folder))
            .commit("first");
  }

  private Child start(Object... arguments) throws IOException {
    Sandbox sandbox = new Sandbox(folder);
    List<String> command =
        new ArrayList<>(
            List.of("sh", "-c", "cd \"$0\" && exec \"$@\"", project.folder().toString()));
    command.addAll(sandbox.jarCommand(List.of("-XX:TieredStopAtLevel=1"), arguments));
    command.addAll(List.of("--build", "sh -e build.sh", "--class-path"));
    command.add(project.folder().resolve("out") + ":" + benchmarks.classPath());
    command.addAll(List.of("--cache", folder.resolve("cache").toString()));
    command.addAll(List.of("--out", folder.resolve("report").toString()));
    return sandbox.start(command);
  }

  private Outcome lockstep(Object... arguments) throws Exception {
    try (Child child = start(arguments)) {
      return child.await();
    }
  }

  @Test
  void theWorkingTreeIsComparedWithItsBaseWhichIsBuiltOnce() throws Exception {
    project.git("update-ref", "refs/heads/-out", base);
    String head = project.commit("second");
    String before = project.write("millis.txt", "200").state();

    Outcome outcome = lockstep("compare --base -out Sleeper", BRIEFLY).expectExit(0);

    assertThat(outcome.report().origin().revisions())
        .containsEntry("old", new Revision(base, "-out", false, "first"))
        .containsEntry("new", new Revision(head, "main", true, "second"));
    assertThat(outcome.suite().function("new").orElseThrow().raw().mean()).isGreaterThan(199e6);
    assertThat(outcome.report().warnings()).isEmpty();
    assertThat(project.state()).isEqualTo(before);

    project.write("millis.txt", "30");
    assertThat(lockstep("compare -l --base", base).expectExit(0).err())
        .contains("from the cache", "The two builds are the same");
    assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(3);
  }

  @Test
  void aGateOnACommitAgainstItselfIsRefusedBeforeAnythingIsBuilt() throws Exception {
    project.write("lockstep-report/report.md", "");

    assertThat(lockstep("compare --base main --fail-on-slower 5%").expectExit(2).err())
        .contains("same commit", "--base HEAD^");
    assertThat(lockstep("compare main HEAD --fail-unless-faster 5%").expectExit(2).err())
        .contains("same commit", "HEAD^ with HEAD");
    assertThat(folder.resolve("builds")).doesNotExist();
    lockstep("compare --base main --fail-on-slower 5% -l").expectExit(0);
  }

  @Test
  @Tag("slow")
  void aCommitIsGatedAgainstItselfWithOtherFlagsOrAnUntrackedFile() throws Exception {
    String gated = "compare --base main --fail-on-slower 900% --rounds 3 --trials 1 --warmup 0";

    lockstep(gated, "--new-jvm-args -Dother").expectExit(0);
    project.write("README.md", "New.");
    lockstep(gated).expectExit(0);
  }

  /** In average time, because single shots get no check. */
  @Test
  @Tag("slow")
  void withNoCountGivenRoundsPaceThemselvesAndTheStoppingRuleEndsIt() throws Exception {
    project.write("millis.txt", "90");

    Outcome outcome = lockstep("compare --base main -bm avgt").expectExit(0);

    Suite suite = outcome.suite();
    Config config = suite.config();
    assertThat(outcome.report().complete()).isTrue();
    assertThat(outcome.report().origin().revisions())
        .containsEntry("old", new Revision(base, "main", false, "first"))
        .containsEntry("new", new Revision(base, "main", true, "first"));

    assertThat(config.setup().control()).isTrue();
    assertThat(config.ending().budgetSeconds()).isEqualTo(60);
    assertThat(config.ending().stoppingRule()).isNotEqualTo(Config.StoppingRule.FIXED);
    assertThat(config.rounds()).isGreaterThanOrEqualTo(3);
    assertThat(suite.trials().stream().map(Trial::round).distinct())
        .containsExactlyElementsOf(IntStream.range(0, config.rounds()).boxed().toList());
    assertThat(suite.trials())
        .allSatisfy(trial -> assertThat(trial.executionOrder()).containsOnlyOnce("old", "new"));
    assertThat(suite.comparison("new", "old")).isPresent();
    assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(2);
  }

  @Test
  void aFailedBuildNamesTheSideTheCompilersLinesAndTheLog() throws Exception {
    project.write(
        "build.sh", "seq 100; echo \"$PWD/A.java:3: error: oops\"; echo 'int x'; seq 100; exit 1");
    String broken = project.commit("broken");
    project.git("checkout", base, "build.sh");

    String err = lockstep("compare --base HEAD").expectExit(2).err();

    assertThat(err)
        .contains(
            "old (" + broken.substring(0, 10) + ") failed",
            "\n  A.java:3: error: oops\n  int x\nThe full log: ");
    assertThat(Path.of(err.replaceAll("(?s).*The full log: ", "").strip()))
        .content()
        .contains("\n99\n");
  }

  @Test
  void stoppingDuringABuildEndsItAndLeavesNothing() throws Exception {
    Path pid = folder.resolve("pid");
    project.write(
        "build.sh", "echo $$ > '%1$s.new'; mv '%1$s.new' '%1$s'; exec sleep 600".formatted(pid));
    project.commit("endless");
    project.git("checkout", base, "build.sh");
    String before = project.state();

    try (Child child = start("compare --base HEAD")) {
      child.awaitThat(() -> Files.exists(pid));
      child.handle().destroy();
      assertThat(child.await().expectExit(3).err()).contains("Stopped");
    }

    assertThat(
            ProcessHandle.of(Long.parseLong(Files.readString(pid).strip()))
                .flatMap(build -> build.info().command()))
        .isEmpty();
    assertThat(project.state()).isEqualTo(before);
    assertThat(folder.resolve("tmp").toFile().list()).containsExactly("jmh.lock");
  }

  @Test
  @Tag("slow")
  void bisectSkipsACommitThatDoesNotBuildAndNamesTheCulpritLast() throws Exception {
    String parent = project.commit("harmless");
    String culprit = project.write("millis.txt", "900").commit("slow down");
    project.write("build.sh", "exit 1").commit("broken");
    project.git("checkout", base, "build.sh");
    project.commit("mended");
    project.commit("later");
    project.commit("latest");
    String before = project.state();

    Outcome outcome = lockstep("bisect", base, "main sleep --rounds 4").expectExit(0);

    assertThat(outcome.err()).contains("3 steps left", "Skipping");
    assertThat(outcome.out()).endsWith("First slower commit: " + culprit + " slow down\n");
    assertThat(outcome.report().origin().revisions().values())
        .extracting(Revision::commit)
        .containsExactlyInAnyOrder(parent, culprit);
    assertThat(project.state()).isEqualTo(before);
  }

  @Test
  @Tag("slow")
  void bisectNamesNoCommitWhenBadIsFaster() throws Exception {
    project.write("millis.txt", "900").commit("slow");
    project.write("millis.txt", "30").commit("fast");
    assertThat(lockstep("bisect HEAD~1 HEAD sleep --rounds 2").expectExit(3).out())
        .contains("BAD is not slower than GOOD")
        .doesNotContainPattern("[0-9a-f]{10}");
  }

  @Test
  @Tag("slow")
  void aLinkIntoTheCheckoutLeadsIntoTheCopyOfTheBase() throws Exception {
    project
        .write("real/millis.txt", "30")
        .write(
            "build.sh",
            "echo built >> '%s/builds'; mkdir -p out; cp linked/millis.txt out".formatted(folder));
    Files.createSymbolicLink(project.folder().resolve("linked"), project.folder().resolve("real"));
    project.commit("linked");
    project.write("real/millis.txt", "200");

    Suite suite = lockstep("compare --base HEAD Sleeper", BRIEFLY).expectExit(0).suite();

    assertThat(suite.traced().reach()).isEqualTo(Traced.Reach.NEAR);
  }

  @Test
  @Tag("slow")
  void twoCommitsCanBeNamedAsTheSides() throws Exception {
    String head = project.write("millis.txt", "60").commit("second");
    Outcome outcome = lockstep("compare", base, "main", BRIEFLY).expectExit(0);
    assertThat(outcome.report().origin().revisions().values())
        .extracting(Revision::commit)
        .containsExactlyInAnyOrder(base, head);
  }

  @Test
  @Tag("slow")
  void aChangedFileThatABenchmarkMayReadFromTheCheckoutLeavesItWithoutAVerdict() throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Reads.java"),
            """
      package demo;
      import java.nio.file.*;
      import org.openjdk.jmh.annotations.*;
      public class Reads {
        @Benchmark public Object always() throws Exception { return Files.readString(Path.of("data.txt")); }
        @Benchmark public Object rarely() throws Exception { return System.nanoTime() == 1 ? always() : ""; }
        @Benchmark public Object never() { return "data.txt"; }
        @Benchmark public Object process() throws Exception { return new ProcessBuilder("true").start().waitFor(); }
        @Benchmark public Object library(Loaded loaded) { return ""; }
        @State(Scope.Thread) public static class Loaded { @Setup public void load() throws Exception { Library.start(); } }
      }
      class Library { static void start() throws Exception { new ProcessBuilder("true").start().waitFor(); } }
      """);
    project.write("data.txt", "old").commit("data");
    project.write("data.txt", "new");
    benchmarks = Build.ofSources(List.of(), List.of(source));

    Outcome outcome =
        lockstep("compare --base main --fail-on-slower 900% --affected -bm ss -f 3 -i 1 -wi 0")
            .expectExit(3);

    assertThat(outcome.report().suites())
        .filteredOn(
            suite ->
                suite.warnings().stream()
                    .anyMatch(warning -> warning.code().equals("file-changed")))
        .map(suite -> suite.definitions().get(0).benchmark())
        .containsExactlyInAnyOrder("demo.Reads.always", "demo.Reads.rarely", "demo.Reads.process");
  }

  @Test
  @Tag("slow")
  void aBuildThatFailsLeavesNoEarlierVerdictInPlace() throws Exception {
    project.write("millis.txt", "31");
    lockstep("compare --base main Sleeper", BRIEFLY).expectExit(0);
    project.write("build.sh", "exit 1");

    Outcome failed = lockstep("compare --base main Sleeper", BRIEFLY).expectExit(2);

    assertThat(failed.folder().resolve("junit.xml")).doesNotExist();
    assertThat(failed.folder().resolve("earlier"))
        .isDirectoryRecursivelyContaining("glob:**/report.json");
  }
}
