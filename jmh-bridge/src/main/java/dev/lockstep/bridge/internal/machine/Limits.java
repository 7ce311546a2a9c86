package dev.lockstep.bridge.internal.machine;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows the system's words for a resource that has run out, which break whatever comes next. */
public final class Limits {
  private static final List<Map.Entry<Pattern, String>> REMEDIES =
      List.of(
          Map.entry(
              Pattern.compile(
                  "error=11,|error: 11 |EAGAIN|unable to create (new )?native thread|fork: retry|(?i:cannot create (worker |GC |VM |.* )thread)"),
              "The system allows no more processes or threads. Raise 'ulimit -u', or the container's limit on them."),
          Map.entry(
              Pattern.compile("Too many open files"),
              "The system allows no more open files. Raise 'ulimit -n'."),
          Map.entry(
              Pattern.compile(
                  "No space left on device|Disk quota exceeded|not enough space on the disk"),
              "A disk is full. Free some space, or name other folders with --out and java -Djava.io.tmpdir=DIR."));

  private Limits() {}

  /** Returns the limit that a text shows, and how to lift it. */
  public static Optional<String> in(String text) {
    return REMEDIES.stream()
        .filter(remedy -> remedy.getKey().matcher(text).find())
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** The same for a failure and its causes, followed by the system's own words. */
  public static Optional<String> behind(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(20)
        .flatMap(one -> String.valueOf(one.getMessage()).lines())
        .flatMap(line -> in(line).map(remedy -> remedy + "\n" + line.strip()).stream())
        .reduce((outer, inner) -> inner);
  }
}
