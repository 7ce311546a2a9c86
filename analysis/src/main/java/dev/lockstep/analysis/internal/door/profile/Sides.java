package dev.lockstep.analysis.internal.door.profile;

/** What can differ between the two functions of a profile. */
public enum Sides {
  /** Two builds on one JDK. A method's time includes the JDK's code, which is not what changed. */
  BUILDS,
  /** Two functions, two JDKs or two sets of flags, so any method can be the cause. */
  ANYTHING
}
