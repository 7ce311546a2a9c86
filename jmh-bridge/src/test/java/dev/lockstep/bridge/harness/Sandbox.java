package dev.lockstep.bridge.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.bridge.internal.cli.Cli;
import dev.lockstep.bridge.internal.host.Cancellation;
import dev.lockstep.bridge.internal.machine.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Runs the command line in a folder of a test's own. The temporary folder is inside it, so JMH's
 * lock is not shared with anything else on the machine.
 *
 * <p>An argument is a {@link Build} (its class path), a string (split at spaces), a list (each item
 * as it is) or anything else, such as a path (as it is).
 */
public record Sandbox(Path folder) {
  private static final Path JAR = Path.of("target/lockstep.jar").toAbsolutePath();
  private static final Set<String> WRITING = Set.of("run", "compare", "report", "merge");

  static {
    QuickCompiler.only();
  }

  public Path temporaryFolder() throws IOException {
    return Files.createDirectories(folder.resolve("tmp"));
  }

  /** Runs {@code lockstep.jar} to its end, with this folder as its working folder. */
  public Outcome runJar(Object... arguments) throws IOException, InterruptedException {
    try (Child child = startJar(List.of(), arguments)) {
      return child.await();
    }
  }

  /** Starts {@code lockstep.jar} in a JVM with these flags. */
  public Child startJar(List<String> jvmFlags, Object... arguments) throws IOException {
    return start(jarCommand(jvmFlags, arguments));
  }

  public List<String> jarCommand(List<String> jvmFlags, Object... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Djava.io.tmpdir=" + temporaryFolder());
    command.addAll(jvmFlags);
    command.addAll(List.of("-jar", JAR.toString()));
    command.addAll(words(arguments));
    return command;
  }

  public Child start(List<String> command) throws IOException {
    return new Child(command, folder, reportFolder(command));
  }

  /**
   * Runs the command line in this JVM, which is cheaper. Other paths than the default of {@code
   * --out} must be absolute.
   */
  public Outcome run(Object... arguments) throws IOException {
    List<String> words = new ArrayList<>(words(arguments));
    Path reports = reportFolder(words);
    if (!words.isEmpty() && WRITING.contains(words.get(0)) && !words.contains("--out")) {
      words.addAll(List.of("--out", reports.toString()));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            false,
            false,
            false);
    String shared = System.setProperty("java.io.tmpdir", temporaryFolder().toString());
    try {
      int exit = Cli.execute(words.toArray(String[]::new), terminal, new Cancellation());
      return new Outcome(exit, out.toString(UTF_8), err.toString(UTF_8), reports);
    } finally {
      System.setProperty("java.io.tmpdir", shared);
    }
  }

  private Path reportFolder(List<String> words) {
    int flag = words.indexOf("--out");
    return folder.resolve(
        flag < 0 || flag == words.size() - 1 ? "lockstep-report" : words.get(flag + 1));
  }

  private static List<String> words(Object... arguments) {
    return Arrays.stream(arguments).flatMap(Sandbox::wordsOf).toList();
  }

  private static Stream<String> wordsOf(Object argument) {
    if (argument instanceof String text) {
      return Arrays.stream(text.split(" ")).filter(word -> !word.isEmpty());
    }
    if (argument instanceof List<?> list) {
      return list.stream().map(String::valueOf);
    }
    return Stream.of(argument instanceof Build build ? build.classPath() : argument.toString());
  }
}
