package dev.lockstep.bridge.internal.trace;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.classpath.ManifestJars;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;

/**
 * Finds a class as a fork's class loader would. A {@code URLClassLoader} would read a multi-release
 * jar for the coordinator's release of Java, which need not be the fork's.
 */
public final class ClassFiles implements AutoCloseable {
  private final List<Path> roots = new ArrayList<>();
  private final Map<Path, JarFile> jars = new HashMap<>();

  private final Runtime.Version release;

  public ClassFiles(List<Path> entries, int release) {
    this.release = Runtime.Version.parse(Integer.toString(release));
    ManifestJars.withNamed(entries).forEach(this::add);
  }

  /** Returns the first class file for a binary name, such as {@code a.Outer$Inner}. */
  public Optional<byte[]> read(String className) {
    String file = className.replace('.', '/') + ".class";
    try {
      for (Path root : roots) {
        JarFile jar = jars.get(root);
        Optional<byte[]> found = jar == null ? inFolder(root, file) : inJar(jar, file);
        if (found.isPresent()) {
          return found;
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw new InputException(
          "Cannot read the class "
              + className
              + " ("
              + e.getMessage()
              + "). Leave both builds as they are while Lockstep runs.",
          e);
    }
  }

  @Override
  public void close() {
    for (JarFile jar : jars.values()) {
      try {
        jar.close();
      } catch (IOException ignored) {
        // It was only read.
      }
    }
  }

  private void add(Path entry) {

    if (Files.isDirectory(entry)) {
      roots.add(entry);
      return;
    }
    try {
      jars.put(entry, new JarFile(entry.toFile(), false, ZipFile.OPEN_READ, release));
      roots.add(entry);
    } catch (IOException ignored) {
      // Java too passes over an entry that is missing or is no jar.
    }
  }

  private static Optional<byte[]> inFolder(Path folder, String file) throws IOException {
    try {
      Path path = folder.resolve(file);
      return Files.isRegularFile(path) ? Optional.of(Files.readAllBytes(path)) : Optional.empty();
    } catch (InvalidPathException generatedAtRunTime) {
      return Optional.empty();
    }
  }

  private static Optional<byte[]> inJar(JarFile jar, String file) throws IOException {
    JarEntry entry = jar.getJarEntry(file);
    if (entry == null) {
      return Optional.empty();
    }
    try (InputStream in = jar.getInputStream(entry)) {
      return Optional.of(in.readAllBytes());
    }
  }
}
