package dev.lockstep.bridge.internal.build;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.classpath.ManifestJars;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Builds with the user's own shell command. */
record CommandBuild(Tree tree, Recipe recipe, String command) implements BuildTool {
  @Override
  public Product build(BuildProcess process, Path scratch) throws BuildFailure, IOException {
    if (!Files.isDirectory(tree.folder())) {
      throw new BuildFailure(
          "The folder %s does not exist in %s. Run Lockstep in a folder that both commits have."
              .formatted(tree.nameOf(tree.folder()), tree.label()));
    }
    long start = System.currentTimeMillis();
    process.run(
        WINDOWS ? List.of("cmd", "/c", command) : List.of("sh", "-c", "--", command),
        tree.folder());
    List<Path> entries;
    try {
      entries = entries();
    } catch (InputException e) {
      throw process.failure(e.getMessage() + " It is named in --class-path.");
    }
    Optional<Path> missing = ClassPath.firstMissing(entries);
    if (entries.isEmpty() || missing.isPresent()) {
      throw process.failure(
          "It left no "
              + missing.map(tree.folder()::relativize).map(Path::toString).orElse("jar")
              + ". Check --class-path, which starts from the folder where the command runs.");
    }
    List<Path> all = ManifestJars.withNamed(entries);
    return Product.of(all, tree.foreign(all, jar -> jar.toFile().lastModified() >= start));
  }

  /**
   * Returns what {@code --class-path} names. A text file stands for the class path on its last
   * line, as build tools print it.
   */
  private List<Path> entries() throws IOException {
    List<Path> entries = new ArrayList<>();
    for (Path entry : ClassPath.split(recipe.classPath(), this::place)) {
      boolean listing = entry.toString().endsWith(".txt") && Files.isRegularFile(entry);
      entries.addAll(
          listing
              ? ClassPath.split(
                  Files.readString(entry).strip().lines().reduce("", (earlier, later) -> later),
                  this::place)
              : List.of(entry));
    }
    return entries;
  }

  /**
   * Returns the entries from outside the checkout as they are now, since a wildcard there can match
   * other jars tomorrow.
   */
  List<Path> outside() {
    return Stream.of(recipe.classPath().split(Pattern.quote(File.pathSeparator)))
        .filter(entry -> entry.endsWith("*"))
        .map(entry -> place(Path.of(entry.substring(0, entry.length() - 1))))
        .filter(folder -> !folder.startsWith(tree.root()) && Files.isDirectory(folder))
        .flatMap(folder -> ClassPath.split(folder + File.separator + "*").stream())
        .toList();
  }

  /** A path into the user's checkout means the same place in a copy, however it is written. */
  private Path place(Path entry) {
    Path inCopy = tree.folder().resolve(entry).normalize();
    if (!entry.isAbsolute() && (inCopy.startsWith(tree.root()) || Files.exists(inCopy))) {
      return inCopy;
    }
    Path own = tree.original().resolve(tree.nameOf(tree.folder())).resolve(entry).normalize();
    return own.startsWith(tree.original())
        ? tree.root().resolve(tree.original().relativize(own))
        : own;
  }
}
