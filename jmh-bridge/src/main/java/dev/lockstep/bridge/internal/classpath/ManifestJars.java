package dev.lockstep.bridge.internal.classpath;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** Build tools and IDEs shorten a class path to one jar that holds only a manifest. */
public final class ManifestJars {
  private ManifestJars() {}

  /** Returns the entries that exist, once each, with such a jar replaced by those that it names. */
  static List<Path> expand(List<Path> entries) {
    return expand(entries, false, new HashSet<>());
  }

  /** As {@link #expand}, and adds what other jars name, which a copy of them would not find. */
  public static List<Path> withNamed(List<Path> entries) {
    return expand(entries, true, new HashSet<>());
  }

  private static List<Path> expand(List<Path> entries, boolean ofAll, Set<Path> seen) {
    List<Path> expanded = new ArrayList<>();
    for (Path entry : entries) {
      if (Files.exists(entry) && seen.add(entry.toAbsolutePath())) {
        List<Path> named = named(entry, false);
        if (named.isEmpty()) {
          expanded.add(entry);
        }
        expanded.addAll(expand(ofAll ? named(entry, true) : named, ofAll, seen));
      }
    }
    return expanded;
  }

  /** Returns nothing for any other entry, and for one that is better left to the JVM to read. */
  private static List<Path> named(Path entry, boolean besideFiles) {
    try (JarFile jar = new JarFile(entry.toFile())) {
      Manifest manifest = jar.getManifest();
      String text =
          manifest == null
              ? null
              : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
      if (text == null
          || (!besideFiles
              && jar.stream()
                  .anyMatch(
                      file ->
                          !file.isDirectory() && !file.getName().equals(JarFile.MANIFEST_NAME)))) {
        return List.of();
      }
      URI base = entry.toRealPath().toUri();
      List<Path> named = new ArrayList<>();
      for (String url : text.strip().split(" +", -1)) {
        named.add(Path.of(base.resolve(url)));
      }
      return named;
    } catch (IOException | IllegalArgumentException | FileSystemNotFoundException e) {
      return List.of();
    }
  }
}
