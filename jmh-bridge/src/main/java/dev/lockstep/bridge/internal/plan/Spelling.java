package dev.lockstep.bridge.internal.plan;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** Returns the known word that is nearest, if it is near enough to be meant. */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    ToIntFunction<String> distance =
        word -> distanceToPart(typed, word) + distanceToPart(word, typed);
    return known.stream()
        .filter(word -> distanceToPart(typed, word) <= Math.max(2, typed.length() / 3))
        .min(Comparator.comparingInt(distance));
  }

  /** Returns the fewest edits that make {@code typed} a part of {@code name}, whatever the case. */
  static int distanceToPart(String typed, String name) {
    int[] above = new int[name.length() + 1];
    for (int i = 1; i <= typed.length(); i++) {
      int[] row = new int[above.length];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = above[j - 1] + (typed.regionMatches(true, i - 1, name, j - 1, 1) ? 0 : 1);
        row[j] = Math.min(replace, Math.min(above[j], row[j - 1]) + 1);
      }
      above = row;
    }
    return Arrays.stream(above).min().orElse(0);
  }
}
