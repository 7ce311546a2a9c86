package dev.lockstep.bridge.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.bridge.internal.classpath.Sameness;
import dev.lockstep.bridge.internal.classpath.TempFolder;
import dev.lockstep.bridge.internal.machine.Jdk;
import dev.lockstep.bridge.internal.machine.Release;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * Keeps the products of commits, and drops the least recently used beyond a size. An entry appears
 * and goes by one rename, and is copied out before use, so runs can share the folder.
 */
public final class BuildCache {
  private static final String INDEX = "product.json";
  private static final String DRAFT = ".draft";
  private static final Pattern OWN = Pattern.compile("[0-9a-f]{32}(\\..*)?");

  /**
   * A build can read any variable. These are new in every shell or job, and say nothing of how to
   * build.
   */
  private static final Pattern OF_THE_SESSION =
      Pattern.compile(
          "_|(OLD)?PWD|SHLVL|COLUMNS|LINES|DISPLAY|WINDOWID|TMPDIR|STY|INVOCATION_ID|JOURNAL_STREAM|(TERM|TMUX|SSH_|XDG_|DBUS_|ITERM_|WT_|VSCODE_|GITHUB_|RUNNER_|ACTIONS_|CI_|GITLAB_).*");

  private static final List<String> USERS_SETTINGS =
      List.of(".m2/settings.xml", ".m2/toolchains.xml", ".mavenrc");

  private static final List<String> GRADLES_SETTINGS =
      List.of("gradle.properties", "init.gradle", "init.gradle.kts", "init.d");

  /** A dependency on the newest version, or on a range, as Maven and as Gradle write it. */
  private static final Pattern MOVING_VERSION =
      Pattern.compile(
          "[vV]ersion>\\s*(RELEASE|LATEST)\\s*<|</artifactId>\\s*<version>\\s*[\\[(][^<]*,|(:|version\\s*[:=]\\s*[\"'])(latest\\.\\w+|(\\d[\\w.]*)?\\+|[\\[(]\\d[\\w.]*,[\\w. ]*[\\])\\[])[\"']");

  public static final int USUAL_MEGABYTES = 2000;

  /** Keeps nothing. */
  public static final BuildCache NONE = new BuildCache(Path.of(""), 0);

  private final Path folder;
  private final long mostBytes;
  private final ObjectMapper json = new ObjectMapper();

  /** A {@link Product} whose paths start in its folder, and where its outside jars came from. */
  record Index(
      List<String> entries,
      List<String> helpers,
      Map<String, String> foreign,
      String module,
      List<String> siblings,
      List<String> notes,
      Map<String, List<String>> options,
      Map<String, String> origins,
      long checksum) {}

  public BuildCache(Path folder, long mostBytes) {
    this.folder = folder.toAbsolutePath();
    this.mostBytes = mostBytes;
  }

  /** Returns the place that the operating system has for a user's caches. */
  public static Path usualFolder() {
    // Java calls the home of a user who has none "?", which would lie in the checkout.
    Path home =
        Path.of(File.separator)
            .resolve(variable("HOME").orElse(System.getProperty("user.home").replace("?", "")));
    boolean mac = System.getProperty("os.name").startsWith("Mac");
    return variable("XDG_CACHE_HOME")
        .or(() -> variable("LOCALAPPDATA"))
        .map(Path::of)
        .orElse(home.resolve(mac ? "Library/Caches" : ".cache"))
        .resolve("lockstep");
  }

  /**
   * Returns the name of a product that is built from these inputs with a recipe, in today's
   * environment and JDK.
   */
  static String key(Recipe recipe, Object... inputs) {
    String command = Objects.toString(recipe.command(), "");
    Map<String, String> variables = new TreeMap<>(System.getenv());
    variables
        .keySet()
        .removeIf(
            name ->
                OF_THE_SESSION.matcher(name).matches()
                    && !Pattern.compile("[$%]\\{?" + Pattern.quote(name)).matcher(command).find());
    List<Object> parts =
        List.of(
            List.of(inputs),
            Objects.toString(recipe.module(), ""),
            recipe.arguments().stream().map(word -> word + "\0").toList(),
            command,
            recipe.classPath(),
            Release.version(),
            variables,
            settingsTimes(),
            // A version manager's shim describes nothing, and most likely started Lockstep too.
            Stream.of(Jdk.forBuilds(), Jdk.of("java"))
                .map(
                    jdk ->
                        jdk.description().isEmpty()
                            ? jdk + " " + Runtime.version()
                            : jdk.description())
                .toList());
    String text = parts.stream().map(String::valueOf).collect(Collectors.joining("\0"));
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().replace("-", "");
  }

  /** Returns when each file with the user's own settings for Maven and Gradle was last edited. */
  private static List<Long> settingsTimes() {
    Path home = Path.of(System.getProperty("user.home"));
    Path gradle = variable("GRADLE_USER_HOME").map(Path::of).orElse(home.resolve(".gradle"));
    return Stream.concat(
            USERS_SETTINGS.stream().map(home::resolve),
            GRADLES_SETTINGS.stream().map(gradle::resolve))
        .flatMap(place -> Stream.concat(Stream.of(place), Sources.children(place).sorted()))
        .map(file -> file.toFile().lastModified())
        .toList();
  }

  /** Returns whether a later build of the same commit could get other jars from a repository. */
  static boolean asksForMovingVersion(Repository repository, Path checkout) throws IOException {
    for (String name : repository.files()) {
      // Unlike a Path, a File can have a name that the locale lacks the letters for.
      File file = new File(checkout.toFile(), name);
      if (CompilerExtras.BUILD_FILE.matcher(name).matches()
          && file.isFile()
          && MOVING_VERSION
              .matcher(Files.readString(file.toPath(), StandardCharsets.ISO_8859_1))
              .find()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the folder in which more can be kept of a product, which goes when that does. */
  Optional<Path> beside(String key) {
    return Optional.of(folder.resolve(key))
        .filter(entry -> mostBytes > 0 && Files.exists(entry.resolve(INDEX)));
  }

  /** Copies a product out, unless it is missing, damaged or out of date. */
  Optional<Product> copyOut(String key, Path target) {
    Path entry = folder.resolve(key);
    if (mostBytes == 0 || !Files.exists(entry)) {
      return Optional.empty();
    }
    try {
      Index index = json.readValue(entry.resolve(INDEX).toFile(), Index.class);
      for (Map.Entry<String, String> jar : index.origins().entrySet()) {
        Path origin = Path.of(jar.getValue());
        if (!Files.exists(origin) || differ(origin, entry.resolve(jar.getKey()))) {
          throw new IOException(origin + " has changed");
        }
      }
      Map<Path, String> foreign = new HashMap<>();
      index.foreign().forEach((name, origin) -> foreign.put(entry.resolve(name), origin));
      Product copy =
          new Product(
                  index.entries().stream().map(entry::resolve).toList(),
                  index.helpers().stream().map(entry::resolve).toList(),
                  foreign,
                  index.module(),
                  index.siblings(),
                  index.notes(),
                  index.options())
              .copyTo(target);
      if (checksum(copy.entries()) != index.checksum()) {
        throw new IOException(entry + " is damaged");
      }
      entry.toFile().setLastModified(System.currentTimeMillis());
      return Optional.of(copy);
    } catch (IOException | RuntimeException unusable) {
      drop(entry);
      TempFolder.delete(target);
      return Optional.empty();
    }
  }

  /**
   * Keeps a product.
   *
   * @param tree the folder with what it was built from and what was made of that. A jar from
   *     elsewhere can change while the commit does not, and the other side would then have a newer
   *     one
   */
  void put(String key, Product built, Path tree) throws IOException {
    List<Path> entries = built.entries().stream().filter(Files::exists).distinct().toList();
    boolean secret =
        built.options().values().stream()
            .anyMatch(
                values -> values.stream().anyMatch(value -> !Secrets.inTyped(value).equals(value)));
    // Only a build asks a remote repository whether it has a newer snapshot.
    boolean snapshot =
        built.foreign().keySet().stream()
            .anyMatch(jar -> !jar.startsWith(tree) && jar.toString().contains("-SNAPSHOT"));
    if (mostBytes == 0 || secret || snapshot || size(entries) > mostBytes) {
      return;
    }
    Path draft = Files.createDirectories(draft(key));
    try {
      Product copy = built.copyTo(draft);
      Function<Path, String> name = path -> draft.relativize(path).toString();
      Map<String, String> origins = new TreeMap<>();
      for (int i = 0; i < entries.size(); i++) {
        if (!entries.get(i).startsWith(tree) && !entries.get(i).toString().endsWith(".pom")) {
          origins.put(name.apply(copy.entries().get(i)), entries.get(i).toString());
        }
      }
      json.writeValue(
          draft.resolve(INDEX).toFile(),
          new Index(
              copy.entries().stream().map(name).toList(),
              copy.helpers().stream().map(name).toList(),
              copy.foreign().entrySet().stream()
                  .collect(Collectors.toMap(jar -> name.apply(jar.getKey()), Map.Entry::getValue)),
              copy.module(),
              copy.siblings(),
              copy.notes(),
              copy.options(),
              origins,
              checksum(copy.entries())));
      try {
        Files.move(draft, folder.resolve(key), StandardCopyOption.ATOMIC_MOVE);
      } catch (FileSystemException e) {
        // Unless another run has kept the same product meanwhile.
        if (!Files.exists(folder.resolve(key))) {
          throw e;
        }
      }
    } finally {
      TempFolder.delete(draft);
    }
    trim();
  }

  private static boolean differ(Path origin, Path copy) throws IOException {
    return Files.isDirectory(origin)
        ? !Sameness.differingFiles(List.of(copy), List.of(origin)).isEmpty()
        : Files.mismatch(origin, copy) >= 0;
  }

  private void trim() throws IOException {
    Map<Path, Long> used = new HashMap<>();
    try (Stream<Path> entries = Files.list(folder)) {
      entries
          .filter(entry -> OWN.matcher(String.valueOf(entry.getFileName())).matches())
          .filter(entry -> entry.toString().endsWith(DRAFT) || Files.exists(entry.resolve(INDEX)))
          .forEach(entry -> used.put(entry, entry.toFile().lastModified()));
    }
    long total = 0;
    for (Map.Entry<Path, Long> entry :
        used.entrySet().stream()
            .sorted(Map.Entry.<Path, Long>comparingByValue().reversed())
            .toList()) {
      total += size(List.of(entry.getKey()));
      if (total > mostBytes) {
        drop(entry.getKey());
      }
    }
  }

  private void drop(Path entry) {
    Path doomed = draft(String.valueOf(entry.getFileName()).substring(0, 32));
    if (entry.toFile().renameTo(doomed.toFile())) {
      TempFolder.delete(doomed);
    }
  }

  private Path draft(String key) {
    return folder.resolve(key + "." + UUID.randomUUID() + DRAFT);
  }

  private static long checksum(List<Path> entries) throws IOException {
    CRC32 all = new CRC32();
    for (Path entry : entries) {
      try (Stream<Path> files = Files.walk(entry)) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          all.update(entry.relativize(file).toString().getBytes(UTF_8));
          try (InputStream in = new CheckedInputStream(Files.newInputStream(file), all)) {
            in.transferTo(OutputStream.nullOutputStream());
          }
        }
      }
    }
    return all.getValue();
  }

  private static long size(List<Path> entries) throws IOException {
    long bytes = 0;
    for (Path entry : entries) {
      try (Stream<Path> files = Files.walk(entry, FileVisitOption.FOLLOW_LINKS)) {
        bytes += files.filter(Files::isRegularFile).mapToLong(f -> f.toFile().length()).sum();
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    }
    return bytes;
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
  }
}
