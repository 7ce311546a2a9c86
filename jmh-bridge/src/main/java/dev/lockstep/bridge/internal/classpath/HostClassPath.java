package dev.lockstep.bridge.internal.classpath;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;

/**
 * Joins the user's class path and the agent into the {@code -cp} of a host, which its forks
 * inherit.
 */
public final class HostClassPath {
  /** Windows allows 32,767 characters for a whole command, and its shell 8,191. */
  private static final int LONGEST = 6000;

  private HostClassPath() {}

  /** Writes the agent's jars into {@code folder} and returns the class path. */
  public static String of(ClassPath user, Path folder) throws IOException {
    List<Path> entries = new ArrayList<>(user.entries());
    entries.add(BundledJars.extract("agent.jar", folder));
    entries.add(
        BundledJars.extract(
            user.countsInDoubles() ? "baseline-doubles.jar" : "baseline-longs.jar", folder));
    String joined =
        entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    return joined.length() <= LONGEST ? joined : manifestJar(entries, folder).toString();
  }

  private static Path manifestJar(List<Path> entries, Path folder) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            entries.stream()
                .map(entry -> entry.toUri().toASCIIString())
                .collect(Collectors.joining(" ")));
    Path jar = folder.resolve("classpath.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }
}
