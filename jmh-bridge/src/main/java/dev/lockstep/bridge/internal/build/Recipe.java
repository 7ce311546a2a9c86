package dev.lockstep.bridge.internal.build;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to build, in any copy of a project.
 *
 * @param module the module whose benchmarks are wanted, or null for the only one that has any
 * @param exact whether the module is built even if it has no benchmarks
 * @param arguments more arguments for Maven or Gradle
 * @param command a shell command to build with in their place, or null
 * @param classPath what that command leaves
 */
public record Recipe(
    @Nullable String module,
    boolean exact,
    List<String> arguments,
    @Nullable String command,
    String classPath) {

  /** Returns the recipe for a module that another build of the project has named. */
  Recipe ofModule(String name) {
    return command != null ? this : new Recipe(name, true, arguments, null, classPath);
  }
}
