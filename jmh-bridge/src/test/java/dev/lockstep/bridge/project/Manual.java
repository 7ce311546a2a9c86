package dev.lockstep.bridge.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The pages under docs/. */
final class Manual {
  private Manual() {}

  static String page(String name) throws IOException {
    return Files.readString(Path.of("../docs", name));
  }

  /** Returns the text of each code block in this language. */
  static List<String> blocks(String name, String language) throws IOException {
    return find("(?ms)^```" + language + "\n(.*?)^```", page(name));
  }

  /** Returns the first group of each match. */
  static List<String> find(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
