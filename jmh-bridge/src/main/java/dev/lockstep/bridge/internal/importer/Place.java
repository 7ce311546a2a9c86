package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.InputException;

/** A line of a file, counted from 1. */
record Place(String file, int line) {

  /** Returns the exception that refuses the file for what stands here. */
  InputException refuse(String cause) {
    return new InputException(this + ": " + cause);
  }

  @Override
  public String toString() {
    return file + ", line " + line;
  }
}
