package dev.lockstep.bridge.internal.round;

import dev.lockstep.bridge.internal.machine.Machine;
import dev.lockstep.bridge.internal.plan.EnvironmentFlags;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the user's flags say of a fork's heap, with those that every JVM takes from its environment.
 */
public record HeapFlags(List<String> flags) {
  private static final Pattern SIZE = Pattern.compile("(\\d{1,15})([kKmMgGtT]?)");

  public static HeapFlags of(ForkSpec fork) {
    return new HeapFlags(EnvironmentFlags.OWN.around(fork.flags(), ""));
  }

  /** Returns whether a flag begins with this pattern. */
  public boolean has(String pattern) {
    return flags.stream().anyMatch(flag -> flag.matches("(?s)(" + pattern + ").*"));
  }

  /** Returns the initial size that they give, or 0. */
  public double initialBytes() {
    return bytes("-Xms|-XX:InitialHeapSize=", "-XX:InitialRAMPercentage=").orElse(0);
  }

  /** Returns the size to which the heap may grow. By default that is a quarter of the memory. */
  public double mostBytes() {
    return bytes("-Xmx|-XX:MaxHeapSize=", "-XX:MaxRAMPercentage=")
        .orElse((double) Machine.totalBytes() / 4);
  }

  /** The last size counts, and any size outranks a percentage. */
  private OptionalDouble bytes(String sizeFlag, String percentageFlag) {
    OptionalDouble size = OptionalDouble.empty();
    OptionalDouble share = OptionalDouble.empty();
    for (String flag : flags) {
      Matcher given = SIZE.matcher(flag.replaceFirst("^(" + sizeFlag + ")", ""));
      if (given.matches()) {
        String unit = given.group(2).toLowerCase(Locale.ROOT);
        size =
            OptionalDouble.of(
                Double.parseDouble(given.group(1))
                    * Math.pow(1024, unit.isEmpty() ? 0 : 1 + "kmgt".indexOf(unit)));
      } else if (flag.matches(percentageFlag + "\\d+(\\.\\d*)?")) {
        double percent = Double.parseDouble(flag.substring(percentageFlag.length()));
        share = OptionalDouble.of(percent / 100 * (double) Machine.totalBytes());
      }
    }
    return size.isPresent() ? size : share;
  }
}
