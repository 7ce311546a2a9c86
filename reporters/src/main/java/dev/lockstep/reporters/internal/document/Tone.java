package dev.lockstep.reporters.internal.document;

/** What a text means for the reader. A format may colour it; the words alone must say the same. */
public enum Tone {
  PLAIN,
  GOOD,
  BAD,
  DOUBT,
  MUTED
}
