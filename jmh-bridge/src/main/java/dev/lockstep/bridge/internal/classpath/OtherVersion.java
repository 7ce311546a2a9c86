package dev.lockstep.bridge.internal.classpath;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;

/** Puts another version of a library, with what it needs, into a class path. */
public final class OtherVersion {
  private static final String SERVICES = "META-INF/services/";

  private OtherVersion() {}

  /**
   * Returns the library's jars, and then what is left of the entries. A jar of the same artifact
   * goes. One that is merged from several is copied into {@code folder} without what its own
   * version brought, so that no class of that can fill a gap.
   *
   * @param older jars of other versions, such as the one that a merged jar holds
   */
  public static List<Path> in(List<Path> entries, List<Path> library, List<Path> older, Path folder)
      throws IOException {
    Set<String> artifacts =
        library.stream().map(OtherVersion::artifact).collect(Collectors.toSet());
    List<String> names = Contents.names(library);
    Set<String> own = names.stream().filter(OtherVersion::isClass).collect(Collectors.toSet());
    Set<String> known = new HashSet<>(Contents.names(older));
    known.addAll(own);
    names.stream().filter(name -> name.startsWith(SERVICES)).forEach(known::add);
    Set<String> benchmarks = BenchmarkClasses.written(entries);
    List<Path> all = new ArrayList<>(library);
    for (Path entry : entries) {
      // An entry that only shares a package, as a benchmark's helpers can, holds no version.
      if (Contents.names(List.of(entry)).stream().noneMatch(own::contains)) {
        all.add(entry);
      } else if (!artifacts.contains(artifact(entry)) || BenchmarkClasses.anyIn(List.of(entry))) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        Contents.forEach(List.of(entry), (name, bytes) -> files.put(name, bytes.read()));
        Set<String> gone = brought(files, known);
        benchmarks.forEach(name -> gone.remove(name.replace('.', '/') + ".class"));
        files.keySet().removeIf(name -> gone.contains(unversioned(name)));
        files.replaceAll(
            (name, bytes) -> name.startsWith(SERVICES) ? withoutProviders(bytes, gone) : bytes);
        all.add(Files.createDirectories(folder).resolve(all.size() + ".jar"));
        Contents.writeJar(files, all.get(all.size() - 1));
      }
    }
    return all;
  }

  /** Returns the version of an artifact that a merged jar among the entries says it holds. */
  public static Optional<String> merged(List<Path> entries, String group, String artifact)
      throws IOException {
    Properties about = new Properties();
    Contents.forEach(
        entries.stream().filter(entry -> !artifact(entry).equals(artifact)).toList(),
        (name, bytes) -> {
          if (name.equals("META-INF/maven/" + group + "/" + artifact + "/pom.properties")) {
            about.load(new ByteArrayInputStream(bytes.read()));
          }
        });
    return Optional.ofNullable(about.getProperty("version"));
  }

  /**
   * Returns the files that are known to be the library's, and the classes of its packages that
   * those name, or that provide its services. A library cannot name a class of its user's.
   */
  private static Set<String> brought(Map<String, byte[]> files, Set<String> known) {
    Set<String> packages =
        known.stream()
            .filter(OtherVersion::isClass)
            .map(OtherVersion::packageOf)
            .collect(Collectors.toSet());
    Set<String> gone =
        known.stream()
            .filter(name -> isClass(name) || !name.startsWith("META-INF/"))
            .map(OtherVersion::unversioned)
            .collect(Collectors.toCollection(HashSet::new));
    files.forEach(
        (name, bytes) -> {
          if (name.startsWith(SERVICES) && known.contains(name)) {
            new String(bytes, StandardCharsets.UTF_8)
                .lines()
                .map(OtherVersion::provider)
                .filter(type -> packages.contains(packageOf(type)))
                .forEach(gone::add);
          }
        });
    Queue<String> waiting =
        new ArrayDeque<>(
            files.keySet().stream()
                .filter(name -> isClass(name) && gone.contains(unversioned(name)))
                .toList());
    while (!waiting.isEmpty()) {
      ClassIndex.parse(Objects.requireNonNull(files.get(waiting.remove())))
          .accept(
              new ClassRemapper(
                  new ClassNode(),
                  new Remapper(Opcodes.ASM9) {
                    @Override
                    public String map(String type) {
                      String name = type + ".class";
                      if (files.containsKey(name)
                          && packages.contains(packageOf(name))
                          && gone.add(name)) {
                        waiting.add(name);
                      }
                      return type;
                    }
                  }));
    }
    return gone;
  }

  private static byte[] withoutProviders(byte[] service, Set<String> gone) {
    return new String(service, StandardCharsets.UTF_8)
        .lines()
        .filter(line -> !gone.contains(provider(line)))
        .collect(Collectors.joining("\n"))
        .getBytes(StandardCharsets.UTF_8);
  }

  private static String provider(String line) {
    return line.replaceFirst("#.*", "").strip().replace('.', '/') + ".class";
  }

  private static boolean isClass(String name) {
    return name.endsWith(".class") && !packageOf(name).isEmpty();
  }

  /** Returns a file's name without its version. */
  private static String artifact(Path jar) {
    return String.valueOf(jar.getFileName()).replaceFirst("-\\d.*", "");
  }

  private static String unversioned(String file) {
    return file.replaceFirst("^META-INF/versions/\\d+/", "");
  }

  private static String packageOf(String file) {
    return unversioned(file).replaceFirst("[^/]*$", "");
  }
}
