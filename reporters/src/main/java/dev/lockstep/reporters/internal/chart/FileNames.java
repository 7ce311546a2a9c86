package dev.lockstep.reporters.internal.chart;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Names charts so that any file system takes them, and none confuses two by ignoring case. */
public final class FileNames {
  private static final int LONGEST_SUBJECT = 80;

  private final Set<String> taken = new HashSet<>();

  /** Starts with the names that are not to be given. */
  FileNames(Set<String> reserved) {
    reserved.forEach(this::take);
  }

  /** Returns a name as letters, digits and hyphens, with its middle left out if it is long. */
  public static String safe(String name) {
    String words = name.replaceAll("[^A-Za-z0-9_]+", "-").replaceAll("^-|-$", "");
    int half = LONGEST_SUBJECT / 2;
    return words.length() <= LONGEST_SUBJECT
        ? words
        : words.substring(0, half) + "-" + words.substring(words.length() - half);
  }

  /** Returns a new name such as {@code Copy-avgt-size-10-means.png}. */
  String next(String subject, String kind) {
    // Without a dot, and with the kind appended, no name is a device on Windows, such as NUL.png.

    String stem = (safe(subject) + "-" + kind).replaceAll("-+", "-").replaceFirst("^-", "");
    String name = stem + ".png";
    for (int copy = 2; !take(name); copy++) {
      name = stem + "-" + copy + ".png";
    }
    return name;
  }

  private boolean take(String name) {
    return taken.add(name.toLowerCase(Locale.ROOT));
  }
}
