package dev.lockstep.bridge.internal.trace;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.classpath.Provenance;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a side runs its own build of every class that the checkout has the source of, and the
 * version that it names.
 */
final class OwnCode {
  private OwnCode() {}

  /**
   * Returns whether a side names the version of a dependency of which a whole trace loaded nothing.
   */
  static boolean missesVersion(ForkSpec fork, @Nullable Trace trace) {
    Map<String, Path> promised = fork.side().classPath().provenance().promised();
    return !promised.isEmpty()
        && trace != null
        && trace.failure() == null
        && trace.loaded().stream().noneMatch(promised::containsKey);
  }

  /**
   * Refuses the run if a class came from elsewhere. It takes the classes that a trace loaded, with
   * their URLs.
   */
  static void require(ForkSpec fork, Map<String, String> loaded) {
    ClassPath classPath = fork.side().classPath();
    Provenance provenance = classPath.provenance();
    loaded.forEach(
        (type, url) -> {
          Path jar = provenance.promised().get(type);
          if (jar != null && url.startsWith("file:") && !Path.of(URI.create(url)).equals(jar)) {
            throw new InputException(
                "The side '%s' would not run its version: %s loads %s from %s, and not from %s. Take that place out of the class path or the JVM's flags."
                    .formatted(
                        fork.side().name(),
                        fork.benchmark(),
                        type.replace('/', '.'),
                        url,
                        jar.getFileName()));
          }
        });
    loaded.forEach(
        (type, url) ->
            provenance
                .sourceOf(type)
                .filter(any -> url.startsWith("file:"))
                .ifPresent(
                    source -> {
                      Path place = Path.of(URI.create(url));
                      if (provenance.foreign().containsKey(place)
                          || !classPath.entries().contains(place)) {
                        throw new InputException(
                            "The side '%s' would not run its own code: %s loads %s from %s, although the checkout builds it from %s. %s"
                                .formatted(
                                    fork.side().name(),
                                    fork.benchmark(),
                                    type.replace('/', '.'),
                                    provenance.foreign().getOrDefault(place, place.toString()),
                                    source,
                                    classPath.entries().contains(place)
                                        ? "Let the benchmarks depend on the checkout's module, or put its classes first with --build and --class-path."
                                        : "Take that place out of the JVM's flags, such as --module-path in @Fork, which -jvmArgsAppend replaces, and let the class path hold the classes."));
                      }
                    }));
  }
}
