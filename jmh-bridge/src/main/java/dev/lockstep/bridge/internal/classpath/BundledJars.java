package dev.lockstep.bridge.internal.classpath;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The small jars that the build puts inside Lockstep's own. */
public final class BundledJars {
  private static final List<String> JMH =
      List.of("org/openjdk/jmh/", "jmh", "joptsimple/", "org/apache/commons/math3/");

  private BundledJars() {}

  static Path extract(String name, Path folder) throws IOException {
    Path jar = folder.resolve(name);
    try (InputStream in = BundledJars.class.getResourceAsStream(name)) {
      Files.copy(Objects.requireNonNull(in, name + " is missing from Lockstep's jar"), jar);
    }
    return jar;
  }

  /**
   * Returns the benchmarks of {@code lockstep check} with Lockstep's own JMH, and none of its other
   * libraries.
   */
  public static ClassPath check(Path folder) throws IOException {
    Path jmh = folder.resolve("jmh.jar");
    Set<String> copied = new HashSet<>();
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jmh)))) {
      out.setLevel(Deflater.BEST_SPEED);
      Contents.forEach(
          ApplicationClassPath.entries(),
          (name, bytes) -> {
            if (JMH.stream().anyMatch(name::startsWith) && copied.add(name)) {
              out.putNextEntry(new ZipEntry(name));
              out.write(bytes.read());
            }
          });
    }
    return ClassPath.of(List.of(extract("check.jar", folder), jmh), "Lockstep's own check");
  }
}
