package dev.lockstep.analysis.model;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Keeps values out of every output. A system property shows its value only if that is a number or a
 * boolean under a harmless name. Anything else is masked if it is named like a password, token,
 * secret or key, and so are the credentials in a URL.
 *
 * <p>The static methods know a secret by its form, or from the environment. An instance also knows
 * the values that one process was given, which that may print alone.
 *
 * @param values the longest first, since it may hold another
 */
public record Secrets(List<String> values) {
  /** What stands for a secret. */
  public static final String MASK = "***";

  private static final Pattern NAME =
      Pattern.compile(
          "(?i)passw(or)?d|passphrase|secret|credential|token(?-i:(?![a-z]))|(pwd|(?<!by)pass|auth(orization)?|key([._-]?id)?)$");

  /** A flag, an option inside a flag or a URL, or a variable of the environment. */
  private static final Pattern SETTING =
      Pattern.compile(
          "(?<![\\w.-])(?:(--[\\w.-]{1,200}+) (?=[^\\s-])|(-D[^\\s=]{1,200}+|-[\\w.-]{1,200}+|[A-Z_][A-Z0-9_]{0,200}+|(?<=[=,;&?:]|-p )[\\w.-]{1,200}+)=)");

  private static final Pattern USER =
      Pattern.compile(
          "(?<=://)[^\\s/?#\"']{1,500}(?=@)|(?<=:thin:)[^\\s@/]{1,500}/[^\\s@]{1,500}(?=@)");

  private static final Pattern PROPERTY = Pattern.compile("(?s)-D([^=]+)=(.*)");

  /** What says too little to be a secret. Lockstep's own advice writes DIR for a value. */
  private static final Pattern PLAIN =
      Pattern.compile("(?i)|true|false|-?\\d{1,12}(\\.\\d{1,12})?|(?-i:DIR)");

  /** A shorter value is found only as a whole word, and not if it is plain, such as {@code 5}. */
  private static final int SHORTEST_ALONE = 6;

  /** Under such a name, even four digits are a secret. */
  private static final Pattern PASSWORD = Pattern.compile("(?i)(passw(or)?d|passphrase|pwd)$");

  private static final Secrets VARIABLES = ofVariables(System.getenv());

  /** Lockstep's own sentences pass these, where a short word such as "time" must stay. */
  private static final Secrets ENVIRONMENT =
      new Secrets(
          VARIABLES.values.stream().filter(value -> value.length() >= SHORTEST_ALONE).toList());

  /** Puts the values in order. */
  public Secrets {
    values =
        values.stream()
            .filter(value -> !value.isEmpty() && !value.contains(MASK))
            .distinct()
            .sorted(Comparator.comparing(String::length).reversed())
            .toList();
  }

  /** Returns those of a fork: every value that its flags and parameters do not show. */
  public static Secrets ofFork(List<String> flags, Map<String, String> params) {
    List<String> values = new ArrayList<>();
    for (String flag : flags) {
      values.addAll(named(flag, true));
      Matcher property = PROPERTY.matcher(flag);
      if (property.matches()
          && property.group(2).length() >= SHORTEST_ALONE
          && !PLAIN.matcher(property.group(2)).matches()) {
        values.add(property.group(2));
      }
    }
    params.forEach(
        (name, value) ->
            values.addAll(isSecret(name, value) ? List.of(value) : named(value, true)));
    return new Secrets(values);
  }

  /** Returns those that have a secret's name in the words of a command. */
  public static Secrets ofCommand(List<String> words) {
    return new Secrets(
        words.stream()
            .flatMap(word -> Stream.concat(named(word, true).stream(), named(word, false).stream()))
            .toList());
  }

  /**
   * Returns the values of variables with a secret's name, and the secrets among the options of
   * tools.
   */
  public static Secrets ofVariables(Map<String, String> variables) {
    List<String> values = new ArrayList<>();
    variables.forEach(
        (name, value) -> {
          // The shell keeps the working folder under those two names.
          boolean secret = isSecret(name, value) && !name.matches("(OLD)?PWD");
          values.addAll(secret ? List.of(value.strip()) : named(value, false));
        });

    return new Secrets(values);
  }

  /** Returns what a process printed, without these values or any other secret. */
  public String from(String text) {
    return in(
        new Secrets(Stream.concat(values.stream(), VARIABLES.values.stream()).toList())
            .without(text));
  }

  /** Returns a text with its secrets masked. Doing so twice changes nothing. */
  public static String in(String text) {
    return masked(ENVIRONMENT.without(text), false, true, (setting, secret) -> {});
  }

  /** The same for what the user typed to be shown, where only a name tells a secret. */
  public static String inTyped(String text) {
    return masked(ENVIRONMENT.without(text), false, false, (setting, secret) -> {});
  }

  /**
   * Returns flags with their secrets masked. A value ends with its flag.
   *
   * @param shown those that the user typed as a side, where only a name tells a secret
   */
  public static List<String> inFlags(List<String> flags, List<String> shown) {
    return flags.stream()
        .map(
            flag ->
                masked(
                    ENVIRONMENT.without(flag),
                    true,
                    !shown.contains(flag),
                    (setting, secret) -> {}))
        .toList();
  }

  /**
   * Returns a parameter's value without its secrets. What it has in their place tells suites apart.
   */
  public static String inParameter(String name, String value) {
    String known = ENVIRONMENT.without(value);
    if (value.contains(MASK)) {
      return value;
    }
    if (isSecret(name, value)) {
      return MASK + digest(value);
    }
    return known.equals(value)
        ? (value.contains("://") || value.startsWith("jdbc:")
            ? masked(value, true, false, (setting, secret) -> {})
            : value)
        : known + digest(value);
  }

  /** Returns the same for each of some parameters, in their order. */
  public static Map<String, String> inParameters(Map<String, String> params) {
    Map<String, String> masked = new LinkedHashMap<>(params);
    masked.replaceAll(Secrets::inParameter);
    return masked;
  }

  /** A benchmark of a map has parameters such as {@code key=5}. */
  private static boolean isSecret(String name, String value) {
    return NAME.matcher(name).find()
        && (!saysLittle(value) || (PASSWORD.matcher(name).find() && value.matches("\\d{4,}")));
  }

  private static boolean saysLittle(String value) {
    return value.length() < SHORTEST_ALONE && PLAIN.matcher(value).matches();
  }

  /** It tells two values apart, and is too short to confirm a guess. */
  private static String digest(String value) {
    CRC32 crc = new CRC32();
    crc.update(value.getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits((short) crc.getValue());
  }

  private String without(String text) {
    String rest = text;
    for (String value : values) {
      rest =
          value.length() >= SHORTEST_ALONE
              ? rest.replace(value, MASK)
              : rest.replaceAll("(?<!\\w)" + Pattern.quote(value) + "(?!\\w)", MASK);
    }
    return rest;
  }

  private static List<String> named(String text, boolean oneFlag) {
    List<String> found = new ArrayList<>();
    String unused =
        masked(
            text,
            oneFlag,
            false,
            (name, value) -> {
              if (isSecret(name, value)) {
                found.add(value);
              }
            });
    return found;
  }

  /**
   * Masks the values that have a secret's name, and hands them on.
   *
   * @param properties whether it also masks every system property that is not plain
   */
  private static String masked(
      String text, boolean oneFlag, boolean properties, BiConsumer<String, String> found) {
    String plain =
        USER.matcher(text)
            .replaceAll(
                user -> {
                  found.accept("password", user.group().replaceFirst("^[^:/]*[:/]", ""));
                  return MASK;
                });
    StringBuilder masked = new StringBuilder();
    int done = 0;
    Matcher setting = SETTING.matcher(plain);
    while (setting.find()) {
      String name = Objects.requireNonNullElse(setting.group(1), setting.group(2));
      int start = setting.end();
      boolean secret = NAME.matcher(name).find();
      if (setting.start() < done
          || plain.startsWith(MASK, start)
          || !(secret || (properties && name.startsWith("-D")))) {
        continue;
      }
      int end =
          oneFlag && setting.start() == 0
              ? plain.length()
              : endOfValue(plain, setting.start(), start);
      String value = plain.substring(start, end).replaceAll("^[\"']|[\"']$", "");
      if (end > start && (secret || !PLAIN.matcher(value.replaceFirst("[.,;)]+$", "")).matches())) {
        found.accept(name, value);
        masked.append(plain, done, start).append(MASK).append(secret ? "" : digest(value));
        done = end;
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
