package dev.lockstep.bridge.harness;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Turns the optimising compiler off in the tests' own JVM, where it would take a quarter of their
 * time. A flag would do the same, but forks inherit it.
 */
final class QuickCompiler {
  private QuickCompiler() {}

  static void only() {
    try {
      Path directives =
          Files.writeString(
              Files.createTempFile(Path.of("target"), "directives", ".json"),
              "[{match: \"*.*\", c2: {Exclude: true}}]");
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "compilerDirectivesAdd",
              new Object[] {new String[] {directives.toString()}},
              new String[] {String[].class.getName()});
      Files.delete(directives);
    } catch (IOException | JMException e) {
      throw new IllegalStateException(e);
    }
  }
}
