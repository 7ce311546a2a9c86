package dev.lockstep.bridge.internal.read;

import dev.lockstep.analysis.internal.door.input.Warnings.Code;
import dev.lockstep.analysis.model.Warning;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads whom a warning of release 0.1.0 concerns. That format has no field for it, but lists the
 * names between fixed words. Any warning that does not fit them concerns all functions.
 */
final class UnnamedWarnings {
  private static final Map<String, Pattern> NAMES =
      Map.of(
          Code.WARMUP_CUT_SHORT.label(), Pattern.compile("The warm-up of (.*) reached "),
          Code.MEMORY_GROWING.label(), Pattern.compile("The JVM of (.*) took "),
          Code.INTERRUPTED.label(), Pattern.compile("Iterations of (.*) ran into "),
          Code.NO_COLLECTION.label(),
              Pattern.compile("No garbage collection ran in the trials of (.*), so the cost "));

  private UnnamedWarnings() {}

  static boolean concerns(Warning warning, String function) {
    Pattern pattern = NAMES.get(warning.code());
    if (pattern == null) {
      return true;
    }
    Matcher names = pattern.matcher(warning.message());
    return !names.lookingAt()
        || (", " + names.group(1).replaceAll(" \\(\\d+ MB/s\\)", "") + ", ")
            .contains(", " + function + ", ");
  }
}
