package dev.lockstep.bridge.internal.changes;

import dev.lockstep.agent.LoadedClasses;
import dev.lockstep.bridge.internal.classpath.TempFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * The files in which forks name the classes that they load. The JVM's own log is used where it
 * exists: it is one more output beside any that the user asked for, and costs nothing once the
 * classes are loaded. Other JVMs get an agent, which takes longer to start.
 */
final class ClassLogs implements AutoCloseable {
  private static final int PROBE_SECONDS = 30;

  private final TempFolder folder = new TempFolder();
  private final Map<String, Boolean> canLog = new HashMap<>();
  private int files;

  Path newFile() {
    return folder.path().resolve("classes-" + files++);
  }

  /** Returns the flag that makes a JVM write the file. A null JVM is the coordinator's. */
  String flag(@Nullable String jvm, Path file) throws IOException {
    String java =
        jvm != null ? jvm : Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return canLog.computeIfAbsent(java, this::probe)
        ? logFlag(file)
        : "-javaagent:" + agentJar() + "=" + file;
  }

  /** Returns the names in a file, and removes it. */
  static List<String> take(Path file) {
    try {
      String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
      Files.delete(file);
      // A slash marks a class made at run time, such as a lambda's. Its host has a line of its own.
      return text.lines()
          .map(line -> line.split(" source: ", 2)[0])
          .filter(name -> !name.isEmpty() && !name.contains("/") && !name.startsWith("["))
          .toList();
    } catch (IOException forkNeverRan) {
      return List.of();
    }
  }

  @Override
  public void close() {
    folder.close();
  }

  private static String logFlag(Path file) {
    return "-Xlog:class+load=info:file=" + file + ":none:filecount=0";
  }

  private boolean probe(String java) {
    Path file = newFile();
    try {
      Process process =
          new ProcessBuilder(java, logFlag(file), "-version")
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        return process.waitFor(PROBE_SECONDS, TimeUnit.SECONDS)
            && take(file).contains(Object.class.getName());
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** The jar only names the agent, whose class is on every fork's class path. */
  private Path agentJar() throws IOException {
    Path jar = folder.path().resolve("loaded-classes.jar");
    if (!Files.exists(jar)) {
      Manifest manifest = new Manifest();
      manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
      manifest.getMainAttributes().putValue("Premain-Class", LoadedClasses.class.getName());
      new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }
    return jar;
  }
}
