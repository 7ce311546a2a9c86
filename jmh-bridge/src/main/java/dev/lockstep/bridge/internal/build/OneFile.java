package dev.lockstep.bridge.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.classpath.BenchmarkClasses;
import dev.lockstep.bridge.internal.classpath.BundledJars;
import dev.lockstep.bridge.internal.machine.Jdk;
import dev.lockstep.reporters.internal.file.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A Java file with benchmarks and no project.
 *
 * @param dependencies one version of each artifact
 * @param release the release of Java that it is compiled for
 */
public record OneFile(Path file, String source, List<Coordinates> dependencies, int release) {
  /** JMH refuses a class that has no package. */
  private static final String PACKAGE = "package bench; ";

  private static final int MOST_BYTES = 10 << 20;
  private static final int MOST_LINES = 40;

  /** The compiler refuses the file. */
  public static final class Refused extends BuildFailure {
    private static final long serialVersionUID = 1;

    Refused(String message) {
      super(message);
    }

    public Refused against(Coordinates library) {
      return new Refused("With " + library + ", " + getMessage());
    }
  }

  public static boolean isOne(String argument) {
    return argument.endsWith(".java") && !new File(argument).isDirectory();
  }

  /**
   * Reads a file in UTF-8. The given dependencies win over its {@code //DEPS} lines, and the
   * earlier over the later.
   */
  public static OneFile read(Path file, List<Coordinates> given, int release) {
    String source;
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new IOException("it is larger than the limit of 10 MB");
      }
      source =
          UTF_8
              .newDecoder()
              .decode(ByteBuffer.wrap(bytes))
              .toString()
              .replaceFirst("^\ufeff", "")
              .replaceFirst("^#!", "//");
    } catch (CharacterCodingException e) {
      throw new InputException(file + " is not in UTF-8. Save it in that encoding.", e);
    } catch (IOException e) {
      throw new InputException(
          "Cannot read "
              + file
              + ": "
              + AtomicFile.reason(e)
              + ". Name a Java file with a @Benchmark method.",
          e);
    }
    Map<String, Coordinates> all = new LinkedHashMap<>();
    given.forEach(one -> all.putIfAbsent(one.id(), one));
    List<String> lines = source.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).matches("//DEPS\\s.*")) {
        for (String word :
            lines
                .get(i)
                .substring("//DEPS".length())
                .replaceFirst("//.*", "")
                .strip()
                .split("[\\s,;]+", 0)) {
          Coordinates one = Coordinates.parse(word, file + ", line " + (i + 1));
          all.putIfAbsent(one.id(), one);
        }
      }
    }
    return new OneFile(file, source, List.copyOf(all.values()), release);
  }

  /** Returns its classes, then its libraries, and Lockstep's JMH unless they hold one. */
  Product compile(Product libraries, Path scratch) throws BuildFailure, IOException {
    if (!Javac.isPresent()) {
      throw new InputException(
          "Compiling %s takes a JDK, and %s has no compiler. Run Lockstep with the java of a JDK."
              .formatted(file, System.getProperty("java.home")));
    }
    List<Path> classPath = new ArrayList<>(libraries.entries());
    Map<Path, String> foreign = new HashMap<>(libraries.foreign());
    if (classPath.stream()
        .noneMatch(jar -> String.valueOf(jar.getFileName()).startsWith("jmh-core-"))) {
      classPath.add(BundledJars.jmh(scratch));
      foreign.put(classPath.get(classPath.size() - 1), "Lockstep's own JMH");
    }
    // On the first line, so that the others keep their numbers.
    Path copy =
        Files.writeString(
            scratch.resolve(String.valueOf(file.getFileName())),
            (Declarations.in(source).packageName().isEmpty() ? PACKAGE : "") + source);
    Path classes = scratch.resolve("classes");
    List<String> options = new ArrayList<>(List.of("-g", "-encoding", "UTF-8"));
    options.addAll(
        release < Runtime.version().feature() ? List.of("--release", "" + release) : List.of());
    Javac.Result result =
        new Javac(Jdk.of(null)).compile(options, classPath, List.of(copy), classes);
    if (!result.compiled()) {
      throw new Refused(
          file
              + " does not compile:\n"
              + result
                  .messages()
                  .replace(copy.toString(), file.toString())
                  .lines()
                  .limit(MOST_LINES)
                  .map(line -> "  " + line)
                  .collect(Collectors.joining("\n")));
    }
    if (BenchmarkClasses.unlisted(List.of(classes)).isEmpty()) {
      throw new InputException(
          file + " has no benchmark. Mark a public method with JMH's @Benchmark.");
    }
    return Product.of(classPath, foreign).withFirst(classes);
  }
}
