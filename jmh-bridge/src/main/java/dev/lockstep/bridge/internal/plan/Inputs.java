package dev.lockstep.bridge.internal.plan;

import dev.lockstep.bridge.internal.classpath.Contents;
import dev.lockstep.bridge.internal.plan.Settings.Switch;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.options.Options;

/** Tells shards of one run from shards of another. */
final class Inputs {
  private Inputs() {}

  /**
   * Digests the classes, the suites and their settings. Paths, the seed and the number of CPUs may
   * differ between machines.
   */
  static String digest(Request request, List<SuitePlan> suites) {
    List<Object> parts = new ArrayList<>();
    for (Side side : request.sides()) {
      parts.add(List.of(Contents.checksumOfClasses(side.classPath()), side.jvmArgs()));
    }
    Options jmh = request.jmh();
    parts.add(
        List.of(
            Flags.of(jmh.getJvmArgsPrepend()),
            Flags.of(jmh.getJvmArgs()),
            Flags.of(jmh.getJvmArgsAppend())));
    jmh.getProfilers().forEach(profiler -> parts.add(profiler.getKlass()));
    // Only where they are not the default, so that the shards of release 0.1.0 still merge with
    // today's.
    if (request.settings().has(Switch.NO_CONTROL)) {
      parts.add("no control");
    }
    if (request.settings().has(Switch.NO_RANDOM_LAYOUT)) {
      parts.add("no random layout");
    }
    if (request.settings().has(Switch.NO_JVM_TUNING)) {
      parts.add("no JVM tuning");
    }
    // The shards of a screen divide alpha among themselves, and other shards do not.
    if (request.screens()) {
      parts.add("screen");
    }
    // Release 0.1.0 gave a lone function a longer budget, and so dealt unequal suites out
    // otherwise.
    if (request.settings().budget() == null
        && suites.stream()
            .anyMatch(suite -> suite.functions().size() == 1 && suite.rounds() == null)
        && suites.stream().map(SuitePlan::expectedNanos).distinct().count() > 1) {
      parts.add("short lone suites");
    }
    for (SuitePlan suite : suites) {
      parts.add(suite.name());
      suite
          .functions()
          .forEach(
              function ->
                  parts.add(
                      List.of(
                          function.name(),
                          spelled(function.counts()),
                          function.fork().batchSize(),
                          function.fork().operationsPerInvocation())));
    }
    return Fingerprint.digest(parts);
  }

  /** The text that release 0.1.0 digested. What annotations add to it is in the classes already. */
  private static String spelled(Counts counts) {
    return "Counts[warmup=%s, trials=%s, trialTimeNanos=%s, rounds=%s, warmupRounds=%s]"
        .formatted(
            counts.warmup(),
            counts.trials(),
            counts.trialTimeNanos(),
            counts.rounds(),
            counts.warmupRounds());
  }
}
