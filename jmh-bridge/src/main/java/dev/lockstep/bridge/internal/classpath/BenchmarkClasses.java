package dev.lockstep.bridge.internal.classpath;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Tells the benchmarks on a class path from the code that they measure. */
public final class BenchmarkClasses {
  private static final String JMH = "org/openjdk/jmh/";

  /** JMH generates a subclass with this suffix of each benchmark class and each state. */
  private static final String SUBCLASS = "_jmhType_B1.class";

  private BenchmarkClasses() {}

  /** Returns the lines of every list of benchmarks, each by the class that JMH generated for it. */
  static Map<String, List<String>> listed(List<Path> entries) throws IOException {
    Map<String, List<String>> lines = new LinkedHashMap<>();
    for (Path entry : entries) {
      try (URLClassLoader loader = ClassPath.loader(List.of(entry))) {
        for (String line : ClassPath.benchmarkList(loader).orElse("").lines().toList()) {
          Matcher stub = NestedJars.GENERATED.matcher(line);
          if (stub.find()) {
            lines.computeIfAbsent(stub.group().replace('.', '/'), k -> new ArrayList<>()).add(line);
          }
        }
      }
    }
    return lines;
  }

  /** Returns whether a class path lists any benchmark. */
  public static boolean anyIn(List<Path> entries) {
    try {
      return !listed(entries).isEmpty();
    } catch (IOException e) {
      throw Contents.unreadable(e);
    }
  }

  /**
   * Returns the binary names of the classes that the user wrote as benchmarks: the benchmark
   * classes, their states, their superclasses that use JMH, and all that is nested in those.
   */
  public static Set<String> written(List<Path> entries) {
    try (URLClassLoader loader = ClassPath.loader(entries)) {
      ClassIndex index = new ClassIndex(loader);
      List<String> names =
          Contents.names(ManifestJars.withNamed(entries)).stream()
              .filter(name -> name.endsWith(".class"))
              .toList();
      Set<String> outer = new HashSet<>();
      for (String name : names) {
        if (name.endsWith(SUBCLASS)) {
          List<ClassNode> types = index.hierarchy(withoutSuffix(name));
          for (int i = 1; i < types.size(); i++) {
            if (i == 1 || usesJmh(types.get(i))) {
              outer.add(types.get(i).name);
            }
          }
        }
      }
      return names.stream()
          .map(BenchmarkClasses::withoutSuffix)
          .filter(name -> !name.startsWith(JMH) && isWithin(name, outer))
          .map(name -> name.replace('/', '.'))
          .collect(Collectors.toCollection(TreeSet::new));
    } catch (IOException e) {
      throw Contents.unreadable(e);
    }
  }

  /** Returns whether a class file declares a benchmark. */
  public static boolean hasBenchmark(byte[] file) {
    return new String(file, StandardCharsets.ISO_8859_1)
        .contains("L" + JMH + "annotations/Benchmark;");
  }

  /**
   * Returns the files, by name, of the classes that declare or inherit a benchmark which no list
   * has.
   */
  public static Map<String, byte[]> unlisted(List<Path> entries) throws IOException {
    Set<String> listed =
        listed(entries).values().stream()
            .flatMap(List::stream)
            .flatMap(line -> Stream.of(line.split("[\\s=]+")))
            .collect(Collectors.toSet());
    Map<String, byte[]> files = new TreeMap<>();
    Contents.forEach(
        entries,
        (name, bytes) -> {
          if (name.endsWith(".class")
              && !name.startsWith("META-INF/")
              && !name.contains("_jmh")
              && !name.startsWith(JMH)
              && !files.containsKey(name)) {
            files.put(name, bytes.read());
          }
        });
    if (files.values().stream().noneMatch(BenchmarkClasses::hasBenchmark)) {
      return Map.of();
    }
    Map<String, byte[]> unlisted = new TreeMap<>();
    files.forEach(
        (name, bytes) -> {
          ClassNode type = ClassIndex.parse(bytes, ClassReader.SKIP_CODE);
          Stream<byte[]> line =
              Stream.iterate(
                  bytes,
                  Objects::nonNull,
                  one ->
                      files.get(ClassIndex.parse(one, ClassReader.SKIP_CODE).superName + ".class"));
          if ((type.access & Opcodes.ACC_ABSTRACT) == 0
              && !listed.contains(type.name.replaceAll("[/$]", "."))
              && line.anyMatch(BenchmarkClasses::hasBenchmark)) {
            unlisted.put(name, bytes);
          }
        });
    return unlisted;
  }

  /** Returns whether JMH generated a class. Its name has slashes. */
  public static boolean isGenerated(String name) {
    return name.matches(".*_jmh(Test|Type)(_B\\d)?(\\$.*)?");
  }

  static String withoutSuffix(String file) {
    return file.substring(0, file.length() - ".class".length());
  }

  private static boolean isWithin(String name, Set<String> outer) {
    int nested = name.lastIndexOf('$');
    return outer.contains(name) || (nested > 0 && isWithin(name.substring(0, nested), outer));
  }

  private static boolean usesJmh(ClassNode type) {
    return Stream.of(
            Stream.ofNullable(type.visibleAnnotations),
            type.methods.stream().map(method -> method.visibleAnnotations),
            type.fields.stream().map(field -> field.visibleAnnotations))
        .flatMap(lists -> lists.filter(Objects::nonNull).flatMap(List::stream))
        .anyMatch(used -> used.desc.contains(JMH) && !used.desc.endsWith("/CompilerControl;"));
  }
}
