package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.fixtures.Flagged;
import dev.lockstep.fixtures.Profiled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The user's JVM, flags, JMH and class path. */
@Tag("slow")
class JvmsIT extends OnForks {
  private final Build build = Build.of(Flagged.class);

  @Test
  void forksGetTheFlagsOfTheirAnnotationOrElseThoseOfTheLauncher() throws Exception {
    try (Child child =
        sandbox.startJar(
            List.of("-Dx=launcher", trace.flag()),
            "run",
            build,
            ONE_ROUND,
            IN_TURNS,
            List.of("-jvmArgsPrepend", trace.flag()))) {
      child.await().expectExit(0);
    }
    assertThat(trace.details("flags"))
        .containsExactlyInAnyOrder("[-Dx=own, -Dx=after it]", "[-Dx=launcher]");
  }

  @Test
  void aFlagReplacesOnlyItsOwnPartOfTheAnnotation() throws IOException {
    sandbox.run("run", build, "annotated", ONE_ROUND, IN_TURNS, traced("-Dx=given")).expectExit(0);
    assertThat(trace.details("flags")).containsExactly("[-Dx=before, -Dx=own, -Dx=given]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.19", "1.26", "1.33", "1.37"})
  void theUsersOwnJmhRuns(String version) throws IOException {
    Outcome outcome =
        sandbox
            .run(
                "run",
                Build.withJmh(version, Profiled.class),
                "-prof gc -p bytes=20000",
                ONE_ROUND,
                IN_TURNS)
            .expectExit(0);
    assertThat(outcome.report().environment().jmhVersion()).isEqualTo(version);
    assertThat(outcome.suite().analysed().subtracted()).isTrue();
    assertThat(function(outcome.suite(), "allocates").secondary().get("gc.alloc.rate.norm").mean())
        .isGreaterThan(20_000);
  }

  @Test
  void anOlderJmhIsRefused() throws IOException {
    assertThat(sandbox.run("run", build.runningOn("1.18")).expectExit(2).err()).contains("1.19");
  }

  @Test
  void forksRunOnAnotherJdkWhoseWarningsStayInTheLog() throws IOException {
    Path home = Path.of(System.getProperty("java.home")).toRealPath();
    Optional<Path> other;
    try (Stream<Path> neighbours = Files.list(home.getParent())) {
      other =
          neighbours
              .filter(jdk -> !Files.isSymbolicLink(jdk) && !jdk.equals(home) && runsJava17(jdk))
              .sorted()
              .findFirst();
    }
    assumeTrue(other.isPresent(), "no other JDK beside this one");
    Outcome outcome =
        sandbox
            .run(
                "run",
                build,
                "bare -jvm",
                other.get().resolve("bin/java"),
                ONE_ROUND,
                IN_TURNS,
                traced())
            .expectExit(0);
    assertThat(trace.details("home")).containsExactly(other.get().toString());
    assertThat(outcome.out() + outcome.err()).doesNotContain("Unsafe");
  }

  @Test
  void aJarWithItsOwnMainClassRunsFromAClassPathLongerThanACommandLine() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, "their.Own");
    Path jar = folder.resolve("with space.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
        Stream<Path> files = Files.walk(build.classes())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(
            new JarEntry(build.classes().relativize(file).toString().replace('\\', '/')));
        Files.copy(file, out);
      }
    }
    List<Path> entries = new ArrayList<>(build.libraries());
    for (int i = 0; i < 700; i++) {
      entries.add(Files.createDirectory(folder.resolve("long".repeat(45) + i)));
    }
    entries.add(jar);
    Suite suite =
        sandbox
            .run("run", List.of(Build.join(entries)), "bare", ONE_ROUND, IN_TURNS)
            .expectExit(0)
            .suite();
    assertThat(suite.trials()).hasSize(3);
  }

  private static boolean runsJava17(Path jdk) {
    try {
      return Files.isExecutable(jdk.resolve("bin/java"))
          && Files.readAllLines(jdk.resolve("release")).stream()
              .anyMatch(line -> line.matches("JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*"));
    } catch (IOException notAJdk) {
      return false;
    }
  }
}
