package dev.lockstep.analysis.internal.secret;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Masks the value of a flag that is named like a password, token, secret or key, and the
 * credentials in a URL. The model's records call this as they are made, so no report holds one,
 * wherever it came from.
 *
 * <p>A value that was seen in a flag is remembered, so that it is also masked where a benchmark or
 * a build prints it alone.
 */
public final class Secrets {
  /** What stands for a secret. */
  public static final String MASK = "***";

  private static final Pattern NAME =
      Pattern.compile(
          "(?i)passw(or)?d|passphrase|secret|credential|token(?-i:(?![a-z]))|(pwd|(?<!by)pass|auth(orization)?|key([._-]?id)?)$");

  /** A flag, an option inside a flag or a URL, or a variable of the environment. */
  private static final Pattern SETTING =
      Pattern.compile(
          "(?<![\\w.-])(?:(--[\\w.-]{1,200}+) (?=[^\\s-])|(-[\\w.-]{1,200}+|[A-Z_][A-Z0-9_]{0,200}+|(?<=[=,;&?:])[\\w.-]{1,200}+)=)");

  private static final Pattern USER =
      Pattern.compile(
          "(?<=://)[^\\s/?#\"']{1,500}(?=@)|(?<=:thin:)[^\\s@/]{1,500}/[^\\s@]{1,500}(?=@)");

  /** A shorter value, such as {@code true}, stands in too many other places. */
  private static final int SHORTEST_REMEMBERED = 6;

  /** The longest comes first, since it may hold another. */
  private static final Set<String> SEEN =
      new ConcurrentSkipListSet<>(
          Comparator.comparing(String::length).reversed().thenComparing(Comparator.naturalOrder()));

  private Secrets() {}

  /** Returns flags with their secrets masked, and remembers those. A value ends with its flag. */
  public static List<String> inFlags(List<String> flags) {
    return flags.stream().map(flag -> masked(flag, true, Secrets::remember)).toList();
  }

  /** Remembers the secrets of a command line. */
  public static void learn(String line) {
    String unused = masked(line, false, Secrets::remember);
  }

  /** Returns a text with its secrets masked. Doing so twice changes nothing. */
  public static String in(String text) {
    String known = text;
    for (String secret : SEEN) {
      known = known.replace(secret, MASK);
    }
    return masked(known, false, secret -> {});
  }

  /**
   * Returns a parameter's value without the credentials of a URL. Its other text tells suites
   * apart.
   */
  public static String inParameter(String value) {
    return value.contains(":") && (value.contains("://") || value.startsWith("jdbc:"))
        ? inFlags(List.of(value)).get(0)
        : value;
  }

  /** Returns the same for each of some parameters, in their order. */
  public static Map<String, String> inParameters(Map<String, String> params) {
    Map<String, String> masked = new LinkedHashMap<>(params);
    masked.replaceAll((name, value) -> inParameter(value));
    return masked;
  }

  private static void remember(String secret) {
    if (secret.length() >= SHORTEST_REMEMBERED && !secret.contains(MASK)) {
      SEEN.add(secret);
    }
  }

  private static String masked(String text, boolean oneFlag, Consumer<String> found) {
    String plain =
        USER.matcher(text)
            .replaceAll(
                user -> {
                  found.accept(user.group().replaceFirst("^[^:/]*[:/]", ""));
                  return MASK;
                });
    StringBuilder masked = new StringBuilder();
    int done = 0;
    Matcher setting = SETTING.matcher(plain);
    while (setting.find()) {
      String name = Objects.requireNonNullElse(setting.group(1), setting.group(2));
      int start = setting.end();
      if (setting.start() >= done && NAME.matcher(name).find() && !plain.startsWith(MASK, start)) {
        int end =
            oneFlag && setting.start() == 0
                ? plain.length()
                : endOfValue(plain, setting.start(), start);
        if (end > start) {
          found.accept(plain.substring(start, end).replaceAll("^[\"']|[\"']$", ""));
          masked.append(plain, done, start).append(MASK);
          done = end;
        }
      }
    }
    return done == 0 ? plain : masked.append(plain, done, plain.length()).toString();
  }

  /** A value ends at its closing quote, at a space, or at the next of a flag's own options. */
  private static int endOfValue(String text, int name, int value) {
    char before = name == 0 ? ' ' : text.charAt(name - 1);
    char first = value < text.length() ? text.charAt(value) : ' ';
    boolean quoted = first == '"' || first == '\'';
    String ends =
        quoted
            ? first + "\n"
            : before == '"' || before == '\''
                ? before + "\n"
                : "=,;&?:".indexOf(before) >= 0 ? ",;& \t\r\n" : " \t\r\n";
    int end = quoted ? value + 1 : value;
    while (end < text.length() && ends.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return quoted && end < text.length() && text.charAt(end) == first ? end + 1 : end;
  }
}
