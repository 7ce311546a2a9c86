package dev.lockstep.bridge.internal.machine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** This release of Lockstep. */
public final class Release {
  private Release() {}

  /** Returns the version that the build wrote. */
  public static String version() {
    try (InputStream in = Release.class.getResourceAsStream("version.txt")) {
      return in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
