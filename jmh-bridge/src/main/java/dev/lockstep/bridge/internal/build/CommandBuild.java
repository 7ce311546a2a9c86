package dev.lockstep.bridge.internal.build;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.classpath.ManifestJars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Builds with the user's own shell command. */
record CommandBuild(Tree tree, Recipe recipe, String command) implements BuildTool {
  @Override
  public Product build(BuildProcess process, Path scratch) throws BuildFailure, IOException {
    if (!Files.isDirectory(tree.folder())) {
      throw new BuildFailure(
          "The folder %s does not exist in %s. Run Lockstep in a folder that both commits have."
              .formatted(tree.nameOf(tree.folder()), tree.label()));
    }
    process.run(
        WINDOWS ? List.of("cmd", "/c", command) : List.of("sh", "-c", "--", command),
        tree.folder());
    List<Path> entries;
    try {
      entries = ClassPath.split(recipe.classPath(), this::place);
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
    return new Product(ManifestJars.withNamed(entries), List.of(), "", List.of(), List.of());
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
