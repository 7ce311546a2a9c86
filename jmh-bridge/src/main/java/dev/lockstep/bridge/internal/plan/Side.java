package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.model.Revision;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One build and the JVM that runs it. A run has one side, and a comparison more.
 *
 * @param name that of its functions, or empty in a run
 * @param jvm a {@code java} for this side alone, or null
 * @param jvmArgs flags for this side alone, which come after all others
 * @param revision the source of the build, if it is known
 */
public record Side(
    String name,
    ClassPath classPath,
    @Nullable String jvm,
    List<String> jvmArgs,
    @Nullable Revision revision) {
  /** Creates one whose source is not known. */
  public Side(String name, ClassPath classPath, @Nullable String jvm, List<String> jvmArgs) {
    this(name, classPath, jvm, jvmArgs, null);
  }

  /** Returns the only side of a run. */
  public static Side only(ClassPath classPath) {
    return new Side("", classPath, null, List.of());
  }
}
