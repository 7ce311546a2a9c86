package dev.lockstep.bridge.internal.trace;

import dev.lockstep.bridge.harness.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Two builds from one text, in which «this|that» stands for what the old and the new one have. */
public record Builds(Build older, Build newer) {
  private static final String HEAD =
      "package demo; import java.util.*; import java.util.concurrent.*; import java.util.function.*; import org.openjdk.jmh.annotations.*; import org.openjdk.jmh.infra.*;\n";

  /** The text is a source file whose public class is {@code Bench}. */
  public static Builds of(Path folder, String text) throws IOException {
    return new Builds(
        side(folder.resolve("old"), text, "$1"), side(folder.resolve("new"), text, "$2"));
  }

  private static Build side(Path folder, String text, String choice) throws IOException {
    Path file = Files.createDirectories(folder).resolve("Bench.java");
    return Build.ofSources(
        List.of(),
        List.of(Files.writeString(file, HEAD + text.replaceAll("«([^|]*)\\|([^»]*)»", choice))));
  }
}
