package dev.lockstep.analysis.model;

import java.util.List;

/**
 * The JVM that ran a function. A text that is not known is empty.
 *
 * @param executable the path of {@code java}
 * @param flags its flags
 * @param jdkVersion its {@code java.version}
 * @param vmName its {@code java.vm.name}
 * @param vmVersion its {@code java.vm.version}
 * @param jmhVersion the JMH on its class path
 */
public record Jvm(
    String executable,
    List<String> flags,
    String jdkVersion,
    String vmName,
    String vmVersion,
    String jmhVersion) {

  /** Copies the flags, with their secrets masked. */
  public Jvm {
    flags = Secrets.inFlags(flags, flags);
  }
}
