package dev.lockstep.bridge.internal.read.input;

import dev.lockstep.analysis.InputException;

/** A line of a file, counted from 1. */
public record Place(String file, int line) {

  /** Returns the exception that refuses the file for what stands here. */
  public InputException refuse(String cause) {
    return new InputException(this + ": " + cause);
  }

  @Override
  public String toString() {
    return file + ", line " + line;
  }
}
