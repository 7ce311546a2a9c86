package dev.lockstep.analysis.internal;

import dev.lockstep.analysis.model.Mode;
import java.util.Map;

/** Forwards to the class of this name in {@code door}. */
public final class SuiteNames {
  private SuiteNames() {}

  public static String of(String benchmark, Mode mode, Map<String, String> params, int threads) {
    return dev.lockstep.analysis.internal.door.input.SuiteNames.of(
        benchmark, mode, params, threads);
  }
}
