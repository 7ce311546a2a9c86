package dev.lockstep.bridge.internal.host;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.options.ProfilerConfig;

/**
 * Gives each side of a comparison its own folder for a profiler's files. JMH names them after the
 * benchmark alone, so one side would overwrite the other's.
 */
final class ProfilerFolders {
  private static final String OPTION = "dir=";

  /** JMH's profilers that take that option, by each of their names, with a default for it. */
  private static final Map<String, String> WRITING =
      Map.of(
          "jfr", "jfr",
          "org.openjdk.jmh.profile.JavaFlightRecorderProfiler", "jfr",
          "async", "async",
          "org.openjdk.jmh.profile.AsyncProfiler", "async");

  private ProfilerFolders() {}

  /** Returns a profiler's options for a side, whose name is empty in a run. */
  static String options(ProfilerConfig profiler, String side) {
    String folder = WRITING.get(profiler.getKlass());
    if (folder == null || side.isEmpty()) {
      return profiler.getOpts();
    }
    List<String> options = new ArrayList<>();
    for (String option : profiler.getOpts().split(";", -1)) {
      if (option.startsWith(OPTION)) {
        folder = option.substring(OPTION.length());
      } else if (!option.isEmpty()) {
        options.add(option);
      }
    }
    options.add(OPTION + new File(folder.isEmpty() ? "." : folder, side));
    return String.join(";", options);
  }
}
