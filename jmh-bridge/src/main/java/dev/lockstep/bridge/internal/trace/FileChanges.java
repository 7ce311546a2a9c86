package dev.lockstep.bridge.internal.trace;

import dev.lockstep.bridge.internal.classpath.Contents;
import dev.lockstep.bridge.internal.classpath.ManifestJars;
import dev.lockstep.bridge.internal.classpath.Sameness;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What differs between two builds, as far as the names of their files tell.
 *
 * @param classes those whose files differ, with slashes
 * @param resources the other files that do, but for stamps
 * @param hinted the methods, as {@code pkg/Class.method} or with a star, whose hints to the
 *     compiler differ
 * @param dependencies such as {@code javassist 3.31.0 → 3.32.0}
 */
record FileChanges(
    Set<String> classes, Set<String> resources, Set<String> hinted, List<String> dependencies) {

  private static final String CLASS = ".class";
  private static final Pattern POM =
      Pattern.compile("META-INF/maven/[^/]+/([^/]+)/pom\\.properties");
  private static final Pattern JAR = Pattern.compile("(.+?)-(\\d.*)\\.jar");
  private static final String HINTS = "META-INF/CompilerHints";

  static FileChanges between(List<Path> oldEntries, List<Path> newEntries) {
    List<Path> older = ManifestJars.withNamed(oldEntries);
    List<Path> newer = ManifestJars.withNamed(newEntries);
    FileChanges changes =
        new FileChanges(new TreeSet<>(), new TreeSet<>(), new TreeSet<>(), new ArrayList<>());
    for (String file : Sameness.differingFiles(older, newer)) {
      boolean type = file.endsWith(CLASS) && !file.startsWith("META-INF/");
      (type ? changes.classes : changes.resources)
          .add(type ? file.substring(0, file.length() - CLASS.length()) : file);
    }
    Labels before = Labels.of(older);
    Labels after = Labels.of(newer);
    Stream.concat(before.hints.stream(), after.hints.stream())
        .filter(line -> before.hints.contains(line) != after.hints.contains(line))
        .forEach(line -> changes.hinted.add(line.substring(line.indexOf(',') + 1)));
    before.versions.forEach(
        (name, version) -> {
          if (!after.versions.getOrDefault(name, version).equals(version)) {
            changes.dependencies.add(name + " " + version + " → " + after.versions.get(name));
          }
        });
    return changes;
  }

  boolean isEmpty() {
    return classes.isEmpty() && resources.isEmpty() && hinted.isEmpty();
  }

  /** What a build says of itself. A merged jar still has the POMs of its parts. */
  private record Labels(Set<String> hints, Map<String, String> versions) {
    static Labels of(List<Path> entries) {
      Labels labels = new Labels(new HashSet<>(), new TreeMap<>());
      for (Path entry : entries) {
        Matcher jar = JAR.matcher(String.valueOf(entry.getFileName()));
        if (jar.matches()) {
          labels.versions.putIfAbsent(jar.group(1), jar.group(2));
        }
      }
      try {
        Contents.forEach(entries, labels::read);
      } catch (IOException e) {
        throw Contents.unreadable(e);
      }
      return labels;
    }

    private void read(String file, Contents.Bytes bytes) throws IOException {
      Matcher pom = POM.matcher(file);
      if (file.equals(HINTS) || pom.matches()) {
        for (String line : new String(bytes.read(), StandardCharsets.UTF_8).lines().toList()) {
          if (file.equals(HINTS)) {
            hints.add(line);
          } else if (line.startsWith("version=")) {
            versions.putIfAbsent(pom.group(1), line.substring("version=".length()));
          }
        }
      }
    }
  }
}
