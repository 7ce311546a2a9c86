package dev.lockstep.analysis.model;

import java.util.List;

/**
 * The machine and the JVM of the forks. A text that is not known is empty.
 *
 * @param jdkVersion the forks' {@code java.version}
 * @param jmhVersion the forks' JMH
 * @param vmName the forks' {@code java.vm.name}
 * @param flags the JVM flags that all forks share; each {@link Definition} has its own in full
 * @param os name, version and architecture
 * @param cpu the processor's model
 * @param cpuCount the CPUs that the run was allowed, or 0 if not known
 * @param startTime an ISO 8601 instant
 * @param lockstepVersion the release that measured
 */
public record Environment(
    String jdkVersion,
    String jmhVersion,
    String vmName,
    List<String> flags,
    String os,
    String cpu,
    int cpuCount,
    String startTime,
    String lockstepVersion) {

  /** Copies the flags, with their secrets masked. */
  public Environment {
    flags = Secrets.inFlags(flags, flags);
  }
}
