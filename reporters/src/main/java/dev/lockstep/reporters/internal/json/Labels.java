package dev.lockstep.reporters.internal.json;

import dev.lockstep.analysis.model.Mode;
import java.util.Locale;

/** The names of enum constants in JSON. */
final class Labels {
  private Labels() {}

  static String of(Enum<?> constant) {
    return constant instanceof Mode mode
        ? mode.label()
        : constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
