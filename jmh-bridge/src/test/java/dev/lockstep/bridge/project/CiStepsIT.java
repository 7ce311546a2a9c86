package dev.lockstep.bridge.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the shell steps of docs/ci.md. The stand-in for Maven runs a project's build.sh. */
@DisabledOnOs(OS.WINDOWS)
class CiStepsIT {
  private static final String COMMIT =
      "git add . && git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm change";

  @TempDir Path folder;

  @Test
  void bothServicesRunTheSameSteps() throws IOException {
    assertThat(steps(0)).hasSize(3).isEqualTo(steps(1));
  }

  @Test
  void aPlantedRegressionFailsTheMergeAndNoShard() throws Exception {
    Path mvn = Files.createDirectory(folder.resolve("bin")).resolve("mvn");
    assertThat(
            Files.writeString(mvn, "#!/bin/sh\nexec sh -e build.sh\n").toFile().setExecutable(true))
        .isTrue();
    Path lockstep = Files.createDirectory(folder.resolve("lockstep"));
    Files.writeString(
        lockstep.resolve("build.sh"),
        "mkdir -p jmh-bridge/target; cp \"$BUILT\" jmh-bridge/target");
    shell(lockstep, "git init -q && " + COMMIT).expectExit(0);

    Path project = Files.createDirectory(folder.resolve("my project"));
    Files.writeString(
        project.resolve("build.sh"), "mkdir target; jar cfm $BENCHMARKS manifest millis.txt");
    Files.writeString(
        project.resolve("manifest"),
        Build.of(Sleeper.class).entries().stream()
            .map(
                entry ->
                    String.join("\n ", Manual.find("(.{1,50})", entry.toUri().toASCIIString())))
            .collect(Collectors.joining("\n  ", "Class-Path: ", "\n")));
    shell(project, "git init -q && printf 1 > millis.txt && " + COMMIT).expectExit(0);
    shell(project, "printf 700 > millis.txt && " + COMMIT).expectExit(0);

    List<String> steps = steps(0);
    shell(project, steps.get(0)).expectExit(0);
    // There is one suite, so the second shard is empty.
    shell(project, "SHARD=1\n" + steps.get(1)).expectExit(0);
    shell(project, steps.get(2)).expectExit(3);
    shell(project, "SHARD=2\n" + steps.get(1)).expectExit(0);
    Outcome merged = shell(project, steps.get(2)).expectExit(1);

    assertThat(merged.report().summary().regressions()).isEqualTo(1);
    assertThat(merged.file("junit.xml")).containsOnlyOnce("<failure");
    assertThat(merged.file("report.md")).contains("sleep");
  }

  /** Returns the literal blocks of the page's first or second YAML file. */
  private static List<String> steps(int service) throws IOException {
    return Pattern.compile("\\|\n(( +).*\n(?:\\2.*\n)*)")
        .matcher(Manual.blocks("ci.md", "yaml").get(service))
        .results()
        .map(match -> match.group(1).stripTrailing().stripIndent())
        .toList();
  }

  private Outcome shell(Path where, String script) throws Exception {
    Path temporary = new Sandbox(folder).temporaryFolder();
    List<String> command =
        List.of(
            "env",
            "PATH="
                + folder.resolve("bin")
                + ":"
                + System.getProperty("java.home")
                + "/bin:"
                + System.getenv("PATH"),
            "TMPDIR=" + temporary,
            "JDK_JAVA_OPTIONS='-Djava.io.tmpdir=" + temporary + "'",
            "BUILT=" + Path.of("target/lockstep.jar").toAbsolutePath(),
            "LOCKSTEP_URL=" + folder.resolve("lockstep").toUri(),
            "LOCKSTEP_COMMIT=HEAD",
            "BASE=HEAD^1",
            "BENCHMARKS=target/benchmarks.jar",
            "LIMIT=5%",
            "OPTIONS=--rounds 4",
            "SHARDS=2",
            "bash",
            "-ec",
            script);
    try (Child child = new Sandbox(where).start(command)) {
      return child.await();
    }
  }
}
