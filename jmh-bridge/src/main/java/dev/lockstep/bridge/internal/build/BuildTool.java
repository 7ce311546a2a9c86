package dev.lockstep.bridge.internal.build;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A way from a tree to a class path. */
interface BuildTool {
  boolean WINDOWS = File.separatorChar == '\\';
  List<String> BUILD_FILES =
      Stream.concat(Stream.of(Pom.FILE), GradleBuild.FILES.stream()).toList();

  /**
   * Builds.
   *
   * @param scratch an empty folder outside the tree
   */
  Product build(BuildProcess process, Path scratch) throws BuildFailure, IOException;

  /** Returns the tool of the nearest build file above the user's folder, or else below it. */
  static BuildTool of(Tree tree, Recipe recipe) throws BuildFailure, IOException {
    if (recipe.command() != null) {
      return new CommandBuild(tree, recipe, recipe.command());
    }
    Optional<Path> above = tree.nearest(tree.folder(), BUILD_FILES);
    List<Path> places =
        above.isPresent() ? List.of(above.get()) : Sources.foldersWith(BUILD_FILES, tree.folder());
    if (places.isEmpty()) {
      throw new BuildFailure.NoModule(
          "Found no pom.xml and no Gradle build in "
              + tree.label()
              + ". Run Lockstep in the project's folder; or, for another build tool, give --build COMMAND and --class-path PATH.");
    }
    Path place = places.get(0);
    boolean gradle =
        !Files.exists(place.resolve(Pom.FILE))
            || (GradleBuild.FILES.stream().map(place::resolve).anyMatch(Files::exists)
                && tree.nearest(place, List.of("gradlew")).isPresent()
                && tree.nearest(place, List.of("mvnw")).isEmpty());
    return gradle
        ? new GradleBuild(tree, recipe, above.isPresent() ? tree.folder() : place)
        : new MavenBuild(tree, recipe, above.orElse(tree.folder()));
  }

  /** Returns the words that start a wrapper, which may have lost its permission to execute. */
  static List<String> start(Path wrapper) {
    return WINDOWS || Files.isExecutable(wrapper)
        ? List.of(wrapper.toString())
        : List.of("sh", wrapper.toString());
  }
}
