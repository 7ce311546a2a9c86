package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The flags that every JVM takes from the environment, which the forks inherit. */
public record EnvironmentFlags(Map<String, String> variables) {
  public static final EnvironmentFlags OWN = new EnvironmentFlags(System.getenv());

  /** The JVM reads this one after its command line, and the others before. */
  private static final String LAST = "_JAVA_OPTIONS";

  private static final Pattern SUBJECT = Pattern.compile("-D[^=]+|-XX:[+-]?\\w+|-X(m[snx]|ss)");
  private static final Map<String, String> ALIASES =
      Map.of(
          "-Xmx",
          "-XX:MaxHeapSize",
          "-Xms",
          "-XX:InitialHeapSize",
          "-Xss",
          "-XX:ThreadStackSize",
          "-Xint",
          "-Xmixed",
          "-Xcomp",
          "-Xmixed");

  /** Returns all that a fork with these flags has, in the order in which later ones win. */
  public List<String> around(List<String> own, String jdkVersion) {
    List<String> all = new ArrayList<>(of("JAVA_TOOL_OPTIONS"));
    all.addAll(jdkVersion.startsWith("1.") ? List.of() : of("JDK_JAVA_OPTIONS"));
    // JMH hands the flags of its own JVM on, so a fork can get one twice.
    all.removeAll(own);
    all.addAll(own);
    all.removeAll(of(LAST));
    all.addAll(of(LAST));
    return all;
  }

  /** Refuses a flag of one side that would have no effect. */
  void requireInForce(Side side) {
    for (String flag : side.jvmArgs()) {
      for (String other : of(LAST)) {
        if (subject(flag).equals(subject(other)) && !flag.equals(other)) {
          throw new InputException(
              "The flag %s of the side '%s' would have no effect, because the variable %s overrides it with %s. Take it out of the variable, or use JAVA_TOOL_OPTIONS, which comes first."
                  .formatted(flag, side.name(), LAST, other));
        }
      }
    }
  }

  private List<String> of(String variable) {
    return Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)++")
        .matcher(variables.getOrDefault(variable, ""))
        .results()
        .map(word -> word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
        .toList();
  }

  private static String subject(String flag) {
    Matcher start = SUBJECT.matcher(flag);
    String subject = start.lookingAt() ? start.group().replaceFirst("^-XX:[+-]", "-XX:") : flag;
    return ALIASES.getOrDefault(subject, subject);
  }
}
