package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Secrets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines that JMH prints before a benchmark, such as {@code # Threads: 1 thread}. */
final class LogHeader {
  private static final Pattern LINE =
      Pattern.compile(
          "# (JMH version|VM version|VM invoker|VM options|Warmup|Measurement|Threads"
              + "|Benchmark mode|Benchmark|Parameters):\\s*+(.*)|# JMH (\\d\\S*+)");
  private static final Pattern VM = Pattern.compile("JDK ([^,]+), (?:(.+), |VM )(.+)");
  private static final Pattern NEXT_PARAM =
      Pattern.compile(", (?=[\\p{L}_$][\\p{L}\\p{N}_$]*+ = )");
  private static final Map<String, Mode> MODES =
      Map.of(
          "Throughput", Mode.THROUGHPUT,
          "Average", Mode.AVERAGE_TIME,
          "Sampling", Mode.SAMPLE_TIME,
          "Single", Mode.SINGLE_SHOT_TIME);

  private final Map<String, String> fields = new HashMap<>();
  private Prefix prefix = Prefix.NONE;
  private @Nullable Place place;

  /** Reads a line, and returns whether it belongs to a header. */
  boolean accept(String line, Place at) {
    Matcher matcher = LINE.matcher(line);
    if (!matcher.find()) {
      return false;
    }
    if (matcher.group(1) == null) {
      fields.put("JMH version", matcher.group(3));
      return true;
    }
    if (matcher.group(1).equals("Benchmark")) {
      // Without a mode before it, this is a heading or a comment in the text around the results.
      if (!fields.containsKey("Benchmark mode") || !matcher.group(2).matches("\\S+\\.\\S+\\s*")) {
        return false;
      }
      fields.remove("Parameters");
      prefix = Prefix.like(line.substring(0, matcher.start()));
      place = at;
    }
    fields.put(matcher.group(1), matcher.group(2).strip());
    return true;
  }

  /** Returns where the current benchmark is named, or null if none has been. */
  @Nullable Place place() {
    return place;
  }

  Prefix prefix() {
    return prefix;
  }

  Key key(Place at) {
    Mode mode = MODES.get(field("Benchmark mode").split("\\W", 2)[0]);
    if (mode == null) {
      throw at.refuse("the mode \"" + field("Benchmark mode") + "\" is not one of JMH's.");
    }
    Map<String, String> params = new TreeMap<>();
    for (String param : NEXT_PARAM.split(field("Parameters").replaceAll("^\\(|\\)$", ""), -1)) {
      String[] parts = param.split(" = ?", 2);
      if (parts.length == 2) {
        params.put(parts[0], parts[1]);
      }
    }
    return new Key(field("Benchmark"), mode, params, number("Threads", "^(\\d{1,9}) thread"));
  }

  List<String> flags() {
    String options = field("VM options");
    return options.isEmpty() || options.equals("<none>")
        ? List.of()
        : List.of(options.split("\\s+(?=-)", -1));
  }

  RunFacts facts() {
    Matcher vm = VM.matcher(field("VM version"));
    boolean known = vm.matches();
    Jvm jvm =
        new Jvm(
            field("VM invoker"),
            Secrets.inFlags(flags(), List.of()),
            known ? vm.group(1) : "",
            known ? Objects.requireNonNullElse(vm.group(2), "") : "",
            known ? vm.group(3) : "",
            field("JMH version").split(" ", 2)[0]);
    int batchSize = Math.max(1, number("Measurement", "(\\d{1,9}) calls per op"));
    return new RunFacts(
        jvm,
        field("Measurement").isEmpty() ? 0 : batchSize,
        0,
        iterations("Warmup"),
        nanos("Warmup"),
        iterations("Measurement"),
        nanos("Measurement"));
  }

  private int iterations(String name) {
    return number(name, "^(\\d{1,9}) iterations");
  }

  private long nanos(String name) {
    return ScoreUnit.durationNanos(part(name, ", (\\d+ \\w+) each"));
  }

  private int number(String name, String pattern) {
    return Integer.parseInt("0" + part(name, pattern));
  }

  private String part(String name, String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(field(name));
    return matcher.find() ? matcher.group(1) : "";
  }

  private String field(String name) {
    return fields.getOrDefault(name, "");
  }
}
