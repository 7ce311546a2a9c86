package dev.lockstep.agent;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;

/**
 * Lists a fork's classes as it exits, on a JVM that cannot log them to a file, such as Java 8. It
 * transforms nothing.
 */
public final class LoadedClasses extends Thread {
  private final String file;
  private final Instrumentation jvm;

  private LoadedClasses(String file, Instrumentation jvm) {
    super("lockstep-classes");
    this.file = file;
    this.jvm = jvm;
  }

  public static void premain(String file, Instrumentation jvm) {
    Runtime.getRuntime().addShutdownHook(new LoadedClasses(file, jvm));
  }

  @Override
  public void run() {
    List<String> names = new ArrayList<>();
    for (Class<?> type : jvm.getAllLoadedClasses()) {
      names.add(type.getName());
    }
    try {
      Files.write(Paths.get(file), names);
    } catch (IOException ignored) {
      // The coordinator takes a missing list to mean that nothing is known.
    }
  }
}
