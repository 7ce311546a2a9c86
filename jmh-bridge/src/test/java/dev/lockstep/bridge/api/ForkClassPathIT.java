package dev.lockstep.bridge.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Child;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs that call the Java API, each in a JVM of its own. */
class ForkClassPathIT {
  private static final Pattern FOR_TESTS =
      Pattern.compile(
          "test-classes|junit|jqwik|assertj|byte-buddy|archunit|opentest4j|apiguardian|slf4j");
  private static final Pattern USERS =
      Pattern.compile("jmh-core|jopt-simple|commons-math3|picocli");
  private static final Path FAT_JAR = Path.of("target/lockstep.jar").toAbsolutePath();

  /** What a project gets by depending on jmh-bridge. */
  private static final List<Path> DEPENDENCIES =
      Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
          .map(Path::of)
          .filter(entry -> !isNamed(entry, FOR_TESTS))
          .toList();

  private static final List<Path> LIBRARIES =
      DEPENDENCIES.stream().filter(entry -> isNamed(entry, USERS)).toList();

  @TempDir Path folder;

  @Test
  void underAManifestJarForksGetTheUsersLibrariesAndNotOurs() throws Exception {
    Path classes = compile(Program.class);
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            DEPENDENCIES.stream()
                .map(entry -> entry.toUri().toString())
                .collect(Collectors.joining(" ", "my%20classes/ ", "")));
    Path booter = folder.resolve("booter.jar");
    new JarOutputStream(Files.newOutputStream(booter), manifest).close();

    assertThat(run(Program.class, List.of(booter)).out()).contains("clock");
    assertForksSawOnly(classes);
  }

  @Test
  void theFatJarStaysOutOfTheForks() throws Exception {
    Path classes = compile(Program.class);
    run(Program.class, Stream.concat(Stream.of(FAT_JAR, classes), LIBRARIES.stream()).toList());
    assertForksSawOnly(classes);
  }

  @Test
  void aBenchmarkClassThatNeedsLockstepToLoadGetsIt() throws Exception {
    Path classes = compile(Program.class, CarefulProgram.class);
    Outcome outcome =
        run(
            CarefulProgram.class,
            Stream.concat(Stream.of(classes), DEPENDENCIES.stream()).toList());
    assertThat(outcome.out()).contains("clock");
  }

  private void assertForksSawOnly(Path classes) throws IOException {
    List<String> expected =
        new ArrayList<>(List.of("agent.jar", "baseline-doubles.jar", "class picocli.CommandLine"));
    Stream.concat(Stream.of(classes), LIBRARIES.stream())
        .forEach(entry -> expected.add(entry.toFile().getName()));
    assertThat(Files.readString(folder.resolve("seen.txt")).split(File.pathSeparator, -1))
        .extracting(entry -> new File(entry).getName())
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  private Outcome run(Class<?> program, List<Path> classPath) throws Exception {
    Sandbox sandbox = new Sandbox(folder);
    List<String> command = new ArrayList<>(sandbox.jarCommand(List.of()));
    command.subList(command.indexOf("-jar"), command.size()).clear();
    command.addAll(List.of("-cp", Build.join(classPath), program.getName()));
    try (Child child = sandbox.start(command)) {
      return child.await().expectExit(0);
    }
  }

  private Path compile(Class<?>... programs) throws IOException {
    Path classes = Files.createDirectory(folder.resolve("my classes"));
    Path processor =
        Path.of("target/test-libs/jmh-generator-annprocess-" + Build.NEWEST_JMH + ".jar");
    String classPath = Build.join(DEPENDENCIES);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-cp",
                classPath,
                "-processorpath",
                processor + File.pathSeparator + classPath,
                "-d",
                classes.toString()));
    for (Class<?> program : programs) {
      arguments.add("src/test/java/" + program.getName().replace('.', '/') + ".java");
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return classes;
  }

  private static boolean isNamed(Path entry, Pattern names) {
    return names.matcher(entry.toFile().getName()).find();
  }
}
