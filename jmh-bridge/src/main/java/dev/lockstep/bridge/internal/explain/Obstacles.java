package dev.lockstep.bridge.internal.explain;

import dev.lockstep.analysis.model.Jvm;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says why the recorder cannot be used, and what would help. */
final class Obstacles {
  private static final Pattern JMH_1 = Pattern.compile("1\\.(\\d{1,4})");
  private static final int FIRST_JMH_WITH_JFR = 26;

  private Obstacles() {}

  static Optional<String> of(Jvm jvm) {
    Matcher jmh = JMH_1.matcher(jvm.jmhVersion());
    if (jmh.lookingAt() && Integer.parseInt(jmh.group(1)) < FIRST_JMH_WITH_JFR) {
      return Optional.of(
          "--explain needs JMH 1.26 or later, and the benchmarks are built with "
              + jvm.jmhVersion()
              + ".");
    }
    return ModuleLayer.boot().findModule("jdk.jfr").isPresent()
        ? Optional.empty()
        : Optional.of("The Java that runs Lockstep lacks the module jdk.jfr. Use a full JDK.");
  }

  /**
   * JMH starts the recorder with {@code jcmd}, and names that in whatever it has to complain of.
   */
  static String ofFailure(String message) {
    return Pattern.compile("jcmd|FlightRecorder|jdk\\.jfr|Flight Recorder").matcher(message).find()
        ? "The forks' JVM has no Java Flight Recorder that jcmd can start. Give -jvm the java of a"
            + " full OpenJDK, 8u262 or later."
        : "A fork failed under the recorder: " + message.lines().findFirst().orElse("");
  }
}
