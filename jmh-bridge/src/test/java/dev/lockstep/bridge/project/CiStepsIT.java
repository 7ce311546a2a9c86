package dev.lockstep.bridge.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.GitProject;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the shell steps of action.yml and of the GitLab recipe. The stand-in for Maven runs a
 * project's build.sh, and that for gh keeps its calls in a file.
 */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class CiStepsIT {
  private static final Pattern SCRIPT = Pattern.compile("\\|\n(( +).*\n(?:\\2.*\n)*)");

  @TempDir Path folder;
  private GitProject lockstep;
  private GitProject project;
  private final Map<String, String> variables = new HashMap<>();

  @BeforeEach
  void aPullRequestWithARegression() throws IOException {
    program("mvn", "exec sh -e build.sh");
    program(
        "gh",
        "echo \"$*\" >> \"$RUNNER_TEMP/calls\"; [ \"$2\" = --paginate ] || exit \"${REFUSED:-0}\"; printf %s \"$COMMENTS\"");
    lockstep = GitProject.in(folder.resolve("lockstep"));
    lockstep.write("pom.xml", "").write("m/pom.xml", "").write("m/src/main/a b", "");
    lockstep
        .write("build.sh", "mkdir -p jmh-bridge/target; cp \"$BUILT\" jmh-bridge/target")
        .commit("Lockstep");

    project = GitProject.in(folder.resolve("my project"));
    project.write("build.sh", "mkdir -p out; cp millis.txt out");
    project.write("millis.txt", "1").commit("base");
    project.write("millis.txt", "700");
    variables.put("GITHUB_SHA", project.commit("change"));

    Path temporary = new Sandbox(folder).temporaryFolder();
    variables.putAll(
        Map.of(
            "PATH",
            folder.resolve("bin")
                + ":"
                + System.getProperty("java.home")
                + "/bin:"
                + System.getenv("PATH"),
            "TMPDIR",
            temporary.toString(),
            "RUNNER_TEMP",
            temporary.toString(),
            "XDG_CACHE_HOME",
            folder.resolve("cache").toString(),
            "JDK_JAVA_OPTIONS",
            "'-Djava.io.tmpdir=" + temporary + "'",
            "BUILT",
            Path.of("target/lockstep.jar").toAbsolutePath().toString(),
            "GITHUB_ACTION_PATH",
            lockstep.folder().toString(),
            "GITHUB_EVENT_NAME",
            "pull_request",
            "GITHUB_OUTPUT",
            folder.resolve("output").toString(),
            "GITHUB_STEP_SUMMARY",
            folder.resolve("summary").toString()));
    variables.putAll(
        Map.of(
            "PROJECT",
            project.folder().toString(),
            "NAME",
            "report",
            "LIMIT",
            "5%",
            "OPTIONS",
            "'Sle.*|$(touch pwned)' --rounds 4 --build 'sh -e build.sh' --class-path 'out:%s'"
                .formatted(Build.of(Sleeper.class).classPath())));
  }

  @Test
  void noInputIsPartOfAScriptAndOnlyTheLastStepCanFail() throws IOException {
    assertThat(scripts(action())).hasSize(5).noneMatch(script -> script.contains("${{"));
    List<String> steps = List.of(action().split("\n    - ", -1));
    assertThat(steps.subList(1, steps.size() - 1))
        .allMatch(step -> step.contains("continue-on-error: true"));
    assertThat(steps.get(steps.size() - 1)).contains("if: inputs.advisory != 'true'");
  }

  @Test
  void aPlantedRegressionFailsTheMergeAndNoShard() throws Exception {
    Path merging = Path.of(step("prepare").get("folder"));
    step("build");
    Files.createDirectory(merging.resolve("shards"));
    // There is one suite, so the second shard is empty.
    for (String shard : List.of("1", "2")) {
      variables.put("FOLDER", step("prepare").get("folder"));
      variables.put("SHARD", shard + "/2");
      Map<String, String> outputs = step("run");
      assertThat(outputs).containsEntry("artifact", "report-shard-" + shard);
      verdict(outputs).expectExit(0);
      Files.move(Path.of(outputs.get("report")), merging.resolve("shards/" + shard));
    }
    variables.putAll(
        Map.of("FOLDER", merging.toString(), "SHARD", "", "MERGE", "true", "OPTIONS", ""));
    verdict(step("run")).expectExit(1);

    assertThat(merging.resolve("report/junit.xml")).content().containsOnlyOnce("<failure");
    assertThat(folder.resolve("summary"))
        .hasSameTextualContentAs(merging.resolve("report/report.md"));
    assertThat(project.folder().resolve("pwned")).doesNotExist();
  }

  @Test
  void aFailedBuildReachesTheSummaryAndOneComment() throws Exception {
    variables.put("FOLDER", step("prepare").get("folder"));
    step("build");
    project.write("build.sh", "echo 'A.java:1: error: oops'; exit 1");
    Map<String, String> outputs = step("run");
    verdict(outputs).expectExit(2);
    verdict(Map.of("status", "")).expectExit(3);
    assertThat(folder.resolve("summary")).content().contains("A.java:1: error: oops");

    variables.putAll(
        Map.of("REPORT", outputs.get("report"), "NUMBER", "7", "GITHUB_REPOSITORY", "a/b"));
    step("comment");
    variables.put("COMMENTS", "41\n42");
    step("comment");
    assertThat(Manual.find("-X (\\S+ \\S+)", Files.readString(folder.resolve("tmp/calls"))))
        .containsExactly("POST repos/a/b/issues/7/comments", "PATCH repos/a/b/issues/comments/41");
    assertThat(folder.resolve("tmp/lockstep-comment.md"))
        .content()
        .startsWith("<!-- report -->\n")
        .contains("oops");
    variables.put("REFUSED", "1");
    assertThat(shell(script("comment")).expectExit(0).out()).startsWith("::notice::");
  }

  @Test
  void gitLabTakesTheTargetsCommitWhereItIsSet() throws Exception {
    program("java", "printf '%s\\n' \"$@\"");
    variables.putAll(
        Map.of(
            "LOCKSTEP_URL", lockstep.folder().toString(),
            "LOCKSTEP_COMMIT", "main",
            "TOTAL_BUDGET", "20m",
            "CI_MERGE_REQUEST_TARGET_BRANCH_SHA", "",
            "CI_MERGE_REQUEST_DIFF_BASE_SHA", "HEAD^"));
    String job = scripts(Manual.blocks("ci.md", "yaml").get(1)).get(0);
    assertThat(shell(job).expectExit(0).out()).endsWith("--total-budget\n20m\n--base\nHEAD^\n");
    variables.put("CI_MERGE_REQUEST_TARGET_BRANCH_SHA", "HEAD~1");
    assertThat(shell(job).expectExit(0).out()).endsWith("--base\nHEAD~1\n");

    Files.delete(folder.resolve("bin/java"));
    Files.writeString(
        folder.resolve("options"), variables.get("OPTIONS").replace("--rounds 4", ""));
    shell(job + " @../options").expectExit(1);
    assertThat(project.folder().resolve("lockstep-report/junit.xml"))
        .content()
        .containsOnlyOnce("<failure");
  }

  private void program(String name, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script).toFile().setExecutable(true))
        .isTrue();
  }

  private static String action() throws IOException {
    return Files.readString(Path.of("../action.yml"));
  }

  private static List<String> scripts(String yaml) {
    return SCRIPT
        .matcher(yaml)
        .results()
        .map(match -> match.group(1).stripTrailing().stripIndent())
        .toList();
  }

  private static String script(String id) throws IOException {
    return scripts(action().substring(action().indexOf("- id: " + id + "\n"))).get(0);
  }

  /** Runs a step of the action, and returns its outputs. */
  private Map<String, String> step(String id) throws Exception {
    Path output = Files.writeString(folder.resolve("output"), "");
    shell(script(id)).expectExit(0);
    return Files.readAllLines(output).stream()
        .map(line -> line.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }

  private Outcome verdict(Map<String, String> outputs) throws Exception {
    variables.put("STATUS", outputs.get("status"));
    return shell(script("verdict"));
  }

  private Outcome shell(String script) throws Exception {
    List<String> command = new ArrayList<>(List.of("env"));
    variables.forEach((name, value) -> command.add(name + "=" + value));
    command.addAll(List.of("bash", "-eo", "pipefail", "-c", "cd 'my project'\n" + script));
    try (Child child = new Sandbox(folder).start(command)) {
      return child.await();
    }
  }

  @Test
  void aPushFindsItsBaseInAShallowCloneAndOptionsAreSplitAsInAShell() throws Exception {
    String base = project.git("rev-parse", "HEAD^");
    project.git("checkout", "-q", "-b", "topic");
    project.git("branch", "-f", "main", base);
    variables.put("GITHUB_SHA", project.commit("second of the push"));
    program("java", "printf '[%s]' \"$@\"");
    for (String before : List.of(base, "0".repeat(40))) {
      Path clone = folder.resolve("clone" + before);
      project.git(
          "clone", "-q", "--depth=2", project.folder().toUri().toString(), clone.toString());
      variables.putAll(
          Map.of(
              "FOLDER",
              step("prepare").get("folder"),
              "PROJECT",
              clone.toString(),
              "GITHUB_EVENT_NAME",
              "push",
              "EVENT_BASE",
              before,
              "TRUNK",
              "main",
              "OPTIONS",
              "-p p=C# -p q=\"a b\" \"Work\\b\" --strict"));

      assertThat(shell(script("run")).expectExit(0).out())
          .contains("[--base][" + base + "]", "[-p][p=C#][-p][q=a b][Work\\b][--strict]");
    }
  }
}
