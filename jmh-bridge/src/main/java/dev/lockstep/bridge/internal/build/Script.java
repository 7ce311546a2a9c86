package dev.lockstep.bridge.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.machine.Jdk;
import dev.lockstep.reporters.internal.json.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A Java file with all that its JBang directives add: the lines such as {@code //DEPS}, which mean
 * here what they mean to JBang.
 *
 * @param sources the text of the file, and of those that it names
 * @param resources the files for its class path, by their names there
 * @param directives the words of the other directives, in the order of the files
 */
public record Script(
    Map<Path, String> sources, Map<String, Path> resources, List<Script.Word> directives) {
  private static final int MOST_BYTES = 10 << 20;
  private static final Pattern DIRECTIVE =
      Pattern.compile("//((?:[A-Z]+:)?[A-Z_]+)(?:\\s+(.*?))??(?:\\s//\\s.*)?\\s*");
  private static final Pattern REFUSED = Pattern.compile("MODULE|MANIFEST|JAVAAGENT|[A-Z]+:.*");
  private static final Pattern OPTION = Pattern.compile("\"[^\"]*\"|'[^']*'|[^\\s\"']+");
  private static final Pattern ITEM = Pattern.compile("\"[^\"]*\"|'[^']*'|[^\\s\"';,]+");
  private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}:]+)(?::([^}]*))?}");

  /** One word of a directive. Its place is for a complaint. */
  record Word(String directive, String text, String place) {
    InputException refused(String reason) {
      return new InputException("%s: //%s %s".formatted(place, directive, reason));
    }
  }

  /** Reads a file in UTF-8, and those that it names. */
  public static Script read(Path file) {
    Script script = new Script(new LinkedHashMap<>(), new TreeMap<>(), new ArrayList<>());
    script.add(file);
    return script;
  }

  public Path file() {
    return sources.keySet().iterator().next();
  }

  /** Returns the flags for the JVM that runs it. */
  public List<String> runtimeFlags() {
    return flags("RUNTIME_OPTIONS", "JAVA_OPTIONS");
  }

  List<String> compilerFlags() {
    return flags("COMPILE_OPTIONS", "JAVAC_OPTIONS");
  }

  /** Refuses a Java other than the one that the highest {@code //JAVA} asks for. */
  public void requireJava(int release) {
    for (Word word : words("JAVA").toList()) {
      if (!word.text().matches("\\d{1,4}\\+?")) {
        throw word.refused(word.text() + " names no release of Java, such as 21 or 21+.");
      }
    }
    Word highest =
        words("JAVA").max(Comparator.comparingInt(word -> Jdk.release(word.text()))).orElse(null);
    int wanted = highest == null ? release : Jdk.release(highest.text());
    if (highest != null
        && (release < wanted || (release > wanted && !highest.text().endsWith("+")))) {
      throw highest.refused(
          "%s does not fit Java %d, which Lockstep runs on. Name the java to use with -jvm."
              .formatted(highest.text(), release));
    }
  }

  Stream<Word> words(String directive) {
    return directives.stream().filter(word -> word.directive().equals(directive));
  }

  private List<String> flags(String... names) {
    return Stream.concat(
            words("PREVIEW").limit(1).map(any -> "--enable-preview"),
            Stream.of(names).flatMap(this::words).map(Word::text))
        .toList();
  }

  private void add(Path file) {
    if (sources.keySet().stream()
        .anyMatch(
            known ->
                known.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize()))) {
      return;
    }
    String source = text(file);
    sources.put(file, source);
    List<Path> more = new ArrayList<>();
    for (Word word : wordsIn(source, file)) {
      if (word.directive().equals("SOURCES")) {
        more.addAll(
            find(word, word.text(), file).values().stream()
                .filter(one -> one.toString().endsWith(".java"))
                .toList());
      } else if (word.directive().equals("FILES")) {
        int equals = word.text().indexOf('=');
        String target = word.text().substring(0, Math.max(0, equals));
        String pattern = word.text().substring(equals + 1);
        boolean renamed =
            !target.isEmpty()
                && !target.endsWith("/")
                && new File(file.toFile().getParent(), pattern).isFile();
        if (target.startsWith("/") || target.contains("..")) {
          throw word.refused(target + " lies outside the class path.");
        }
        find(word, pattern, file)
            .forEach(
                (name, found) ->
                    resources.put(renamed ? target : Path.of(target, name).toString(), found));
      } else {
        directives.add(word);
      }
    }
    more.forEach(this::add);
  }

  private static List<Word> wordsIn(String source, Path file) {
    List<Word> words = new ArrayList<>();
    List<String> lines = source.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher line = DIRECTIVE.matcher(lines.get(i));
      if (line.matches()) {
        Word bare = new Word(line.group(1), "", file + ", line " + (i + 1));
        if (REFUSED.matcher(bare.directive()).matches()) {
          throw bare.refused(
              "changes how JBang runs the file, and Lockstep cannot follow it. Take the line out, or give Lockstep a jar.");
        }
        Matcher word =
            (bare.directive().endsWith("_OPTIONS") ? OPTION : ITEM)
                .matcher(withProperties(Objects.toString(line.group(2), "")));
        while (word.find()) {
          words.add(
              new Word(
                  bare.directive(), word.group().replaceAll("^[\"']|[\"']$", ""), bare.place()));
        }
        if (bare.directive().equals("PREVIEW")) {
          words.add(bare);
        }
      }
    }
    return words;
  }

  /** Replaces {@code ${a,env.B:default}} by the first property or variable that is set. */
  private static String withProperties(String text) {
    return PROPERTY
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    Stream.of(found.group(1).split(","))
                        .filter(name -> !name.isEmpty())
                        .map(
                            name ->
                                name.startsWith("env.")
                                    ? System.getenv(name.substring("env.".length()))
                                    : System.getProperty(name))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(Objects.toString(found.group(2), found.group()))));
  }

  /**
   * Returns the files that a name, a folder or a glob stands for, by their names below its fixed
   * part.
   */
  private static Map<String, Path> find(Word word, String pattern, Path from) {
    boolean glob = pattern.matches(".*[*?].*");
    String fixed = glob ? pattern.replaceFirst("[^/]*[*?].*", "") : pattern;
    Path start =
        from.toAbsolutePath()
            .resolveSibling(fixed.contains("://") ? "?" : fixed + (glob ? "." : ""))
            .normalize();
    if (Files.isRegularFile(start)) {
      return Map.of(String.valueOf(start.getFileName()), start);
    }
    String rest = glob ? pattern.substring(fixed.length()) : "**";
    PathMatcher matcher = start.getFileSystem().getPathMatcher("glob:" + rest);
    try (Stream<Path> files =
        Files.walk(start, rest.contains("**") ? Integer.MAX_VALUE : rest.split("/", -1).length)) {
      Map<String, Path> found = new TreeMap<>();
      files
          .filter(file -> Files.isRegularFile(file) && matcher.matches(start.relativize(file)))
          .forEach(file -> found.put(start.relativize(file).toString(), file));
      return found;
    } catch (IOException | UncheckedIOException e) {
      throw word.refused(
          pattern
              + " cannot be read. Lockstep takes only local files, and looks from the folder of this one.");
    }
  }

  private static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new IOException("it is larger than the limit of 10 MB");
      }
      return UTF_8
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
  }
}
