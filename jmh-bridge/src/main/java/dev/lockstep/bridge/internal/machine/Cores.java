package dev.lockstep.bridge.internal.machine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the CPUs on which rounds can run side by side. */
public final class Cores {
  private Cores() {}

  /**
   * Returns one CPU of each core that this process may use; none where the system does not tell.
   */
  public static List<Integer> available() {
    return among(
        ProcFiles.value("self/status", "Cpus_allowed_list").orElse(""),
        Machine.cpus(),
        cpu ->
            ProcFiles.read(
                Path.of("/sys/devices/system/cpu/cpu" + cpu + "/topology/thread_siblings_list")));
  }

  /**
   * The same for any system.
   *
   * @param allowed a list such as {@code 0-3,8}
   * @param most the CPUs that a container's quota pays for
   * @param siblings such a list of the threads of a CPU's core
   */
  static List<Integer> among(String allowed, int most, IntFunction<String> siblings) {
    Set<Integer> taken = new HashSet<>();
    List<Integer> cores = new ArrayList<>();
    for (int cpu : parse(allowed)) {
      if (cores.size() < most && taken.add(cpu)) {
        cores.add(cpu);
        taken.addAll(parse(siblings.apply(cpu)));
      }
    }
    return cores;
  }

  private static List<Integer> parse(String list) {
    return Pattern.compile("(\\d+)(?:-(\\d+))?")
        .matcher(list)
        .results()
        .flatMap(
            range ->
                IntStream.rangeClosed(
                        Integer.parseInt(range.group(1)),
                        Integer.parseInt(
                            Objects.requireNonNullElse(range.group(2), range.group(1))))
                    .boxed())
        .toList();
  }
}
