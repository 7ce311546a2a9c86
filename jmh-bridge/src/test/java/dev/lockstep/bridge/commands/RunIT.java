package dev.lockstep.bridge.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunIT {
  private final Build build = Build.of(Pair.class, Sized.class);

  @TempDir Path folder;

  @Test
  void aJmhCommandLineRunsFromAJarCopiedToAFolderWithASpace() throws Exception {
    Path tools = Files.createDirectory(folder.resolve("my tools"));
    Sandbox sandbox = new Sandbox(tools);
    List<String> command =
        new ArrayList<>(
            sandbox.jarCommand(
                List.of(),
                build,
                "Pair -f1 -i 2 -r 1ms -wi 3 -w 1ms -jvmArgs -ea -rf json -o console.txt -tu us"));
    int jar = command.indexOf("-jar") + 1;
    command.set(
        jar, Files.copy(Path.of(command.get(jar)), tools.resolve("lockstep.jar")).toString());
    Outcome outcome;
    try (Child child = sandbox.start(command)) {
      outcome = child.await().expectExit(0);
    }

    Suite suite = outcome.suite();
    assertThat(suite.trials()).hasSize(2);
    assertThat(suite.config().warmup()).isEqualTo(3);
    assertThat(suite.definitions())
        .allSatisfy(one -> assertThat(one.jvm().flags()).contains("-ea"));
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("suite 1/1, round 1").doesNotContain("\r[");
    assertThat(Files.readString(tools.resolve("console.txt"))).contains("clock", "\u00b5s");
    assertThat(Files.readString(tools.resolve("jmh-result.json"))).contains("Pair.allocate");
    assertThat(outcome.folder().toFile().list())
        .contains("junit.xml", "report.md", "report.html", "jmh-result.json", "jmh.log");
  }

  @Test
  void listShowsTheSuitesAndWritesNothing() throws IOException {
    Outcome outcome = new Sandbox(folder).run("list", build, "-p size=1,2,3 --e allocate");

    assertThat(outcome.expectExit(0).out())
        .contains("Pair", "clock", "size=3", "4 suites, up to ")
        .doesNotContain("allocate");
    assertThat(outcome.folder()).doesNotExist();
  }

  @Test
  @Tag("slow")
  void shardsMergeOnlyWhenEachIsThereOnceAndFromTheSameInputs() throws IOException {
    Sandbox sandbox = new Sandbox(folder);
    Path first = shard("first", "--shard 1/2");
    Path second = shard("second", "--shard 2/2");
    Path foreign = shard("foreign", "--shard 2/2 -jvmArgs -ea");

    Report merged =
        sandbox.run("merge", second, first.resolve("report.json")).expectExit(0).report();
    assertThat(merged.suites())
        .extracting(suite -> suite.identity().params().get("size"))
        .containsExactlyInAnyOrder("1", "2");
    assertThat(merged.origin().shards()).extracting(Shard::index).containsExactly(1, 2);
    assertThat(sandbox.run("merge", first).expectExit(3).out()).contains("Shard 2/2 is missing");
    assertThat(sandbox.run("merge", first, second, first).expectExit(2).err())
        .contains("1/2 is repeated");
    assertThat(sandbox.run("merge", first, foreign).expectExit(2).err())
        .contains("foreign", "-jvmArgs (first", "second -ea)");
    sandbox.run("merge", first, "--out", folder.resolve("half")).expectExit(3);
    assertThat(sandbox.run("merge", folder.resolve("half"), foreign).expectExit(2).err())
        .contains("-jvmArgs (first");
  }

  private Path shard(String name, String flags) throws IOException {
    return new Sandbox(folder)
        .run("run", build, "Sized -f 1", Pair.BRIEFLY, flags, "--out", folder.resolve(name))
        .expectExit(0)
        .folder();
  }
}
