package dev.lockstep.bridge.internal.machine;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Reads Linux's {@code /proc}. A file that is not there, on another system or because its process
 * has ended, reads as empty.
 */
final class ProcFiles {
  private ProcFiles() {}

  static String read(String path) {
    return read(Path.of("/proc", path));
  }

  static String read(Path file) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      return "";
    }
  }

  /** Returns the value of a line such as {@code VmRSS: 12 kB}. */
  static Optional<String> value(String path, String key) {
    return read(path)
        .lines()
        .filter(line -> line.startsWith(key) && line.contains(":"))
        .findFirst()
        .map(line -> line.substring(line.indexOf(':') + 1).strip());
  }

  static Optional<Long> bytes(String path, String key) {
    return value(path, key).map(value -> 1024 * Long.parseLong(value.replace("kB", "").strip()));
  }

  /**
   * Returns a field of a {@code stat} file by its number in proc(5), or 0. Field 2, the name, can
   * hold spaces.
   */
  static long statField(String path, int number) {
    String stat = read(path);
    return word(stat.substring(Math.min(stat.length(), stat.lastIndexOf(')') + 2)), number - 3);
  }

  /** Returns the number at an index of a line, or 0. */
  static long word(String line, int index) {
    String[] words = line.strip().split(" ", index + 2);
    return index < words.length && !words[index].isEmpty() ? Long.parseLong(words[index]) : 0;
  }
}
