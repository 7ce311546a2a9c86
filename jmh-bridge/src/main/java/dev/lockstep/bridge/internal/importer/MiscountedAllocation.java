package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Jvm;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes out the figures of allocation that plain JMH gets wrong on Java 8. In Lockstep's own forks,
 * the agent's {@code AllocationCounter} prevents that.
 */
final class MiscountedAllocation {
  private static final Pattern JDK_UPDATE = Pattern.compile("1\\.8\\.0_(\\d{1,9})");
  private static final Pattern JMH_MINOR = Pattern.compile("1\\.(\\d{1,9})");

  /** The first update that has a total over all threads, and the first JMH that asks for it. */
  private static final int FIRST_UPDATE = 412;

  private static final int FIRST_MINOR = 37;

  private MiscountedAllocation() {}

  static ImportedScore removedFrom(ImportedScore score, Jvm jvm) {
    if (number(JDK_UPDATE, jvm.jdkVersion()) < FIRST_UPDATE
        || number(JMH_MINOR, jvm.jmhVersion()) < FIRST_MINOR) {
      return score;
    }
    Map<String, ImportedScore> metrics = new LinkedHashMap<>(score.secondary());
    metrics.keySet().removeIf(name -> name.startsWith("gc.alloc.rate"));
    return ImportedScores.withDetails(score, score.percentiles(), metrics);
  }

  private static int number(Pattern pattern, String version) {
    Matcher matcher = pattern.matcher(version);
    return matcher.lookingAt() ? Integer.parseInt(matcher.group(1)) : 0;
  }
}
