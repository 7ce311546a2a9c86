package dev.lockstep.bridge.internal.build;

import dev.lockstep.analysis.model.Secrets;
import java.util.List;
import java.util.stream.Collectors;

/** A tree gave no class path. The message is for the user. */
public class BuildFailure extends Exception {
  private static final long serialVersionUID = 1;

  BuildFailure(String message) {
    super(Secrets.in(message));
  }

  /** The tree has no such module, or none with benchmarks. */
  public static final class NoModule extends BuildFailure {
    private static final long serialVersionUID = 1;

    NoModule(String message) {
      super(message);
    }
  }

  /**
   * Returns the failure for a choice that is not exactly one module.
   *
   * @param names the modules that have benchmarks
   */
  static BuildFailure ofChoice(Tree tree, Recipe recipe, List<String> names) {
    String list = names.stream().map(name -> "\n  --module " + name).collect(Collectors.joining());
    if (recipe.module() != null) {
      return new NoModule(
          "No module of "
              + tree.label()
              + " is named '"
              + recipe.module()
              + "'."
              + (names.isEmpty() ? "" : " These have benchmarks:" + list));
    }
    return names.isEmpty()
        ? new NoModule(
            "No source file of "
                + tree.label()
                + " has a @Benchmark method. Write one; or, if the build generates them, name their module with --module. For another build tool, such as sbt, give --build COMMAND and --class-path PATH.")
        : new BuildFailure("Several modules have benchmarks. Choose one:" + list);
  }
}
