package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.internal.text.Numbers;
import dev.lockstep.analysis.internal.verdict.Identity;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.bridge.internal.classpath.Sameness;
import dev.lockstep.bridge.internal.machine.Jdk;
import dev.lockstep.reporters.internal.document.GateLines;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.ProfilerConfig;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * What a run must share with the one that it resumes and with its other shards, under names that
 * tell the user what differs. A build is known by its content, wherever it lies. A total budget is
 * free to change.
 */
public final class Fingerprint {

  /** The options that are free to change, or that another input stands for. */
  private static final Set<String> APART =
      Set.of(
          "totalBudget",
          "jobs",
          "strict",
          "resume",
          "traced",
          "gates",
          "getIncludes",
          "getExcludes",
          "getBenchModes",
          "getJvm",
          "getJvmArgs",
          "getOutput",
          "getResult",
          "getResultFormat",
          "getTimeUnit",
          "getTimeout",
          "shouldFailOnError",
          "verbosity");

  /** JMH's options by their getters, where the flag says more than the getter's name. */
  private static final Map<String, String> FLAGS =
      Map.of(
          "getForkCount",
          "--rounds (-f)",
          "getMeasurementIterations",
          "--trials (-i)",
          "getMeasurementTime",
          "--trial-time (-r)",
          "getWarmupIterations",
          "--warmup (-wi)",
          "getWarmupTime",
          "--warmup-time (-w)",
          "getProfilers",
          "-prof");

  /** Where a build puts its time, which each shard's does anew. */
  private static final Pattern STAMPED =
      Pattern.compile("META-INF/([^/.]*|[^/]*\\.(properties|txt))");

  private final Map<String, String> inputs = new TreeMap<>();

  private Fingerprint() {}

  /**
   * Returns the inputs of a plan. An option that was not given is absent.
   *
   * @param reports the folder of the reports, which is no part of a build that lies around it
   */
  public static Map<String, String> of(Plan plan, Path reports, String version) {
    Fingerprint print = new Fingerprint();
    Request request = plan.request();
    Path folder = reports.toAbsolutePath().normalize();
    for (Side side : request.sides()) {
      String prefix = side.name().isEmpty() ? "" : side.name() + " ";
      Map<String, List<Long>> files =
          Sameness.checksums(side.classPath().entries(), file -> file.startsWith(folder));
      files.keySet().removeIf(STAMPED.asMatchPredicate());
      print.put("the " + prefix + "build", digest(files));
      String jvm = request.jvm(side);
      print.put(Identity.jvm(side.name()), Objects.requireNonNullElse(jvm, Runtime.version()));
      print.put(Identity.version(side.name()), Jdk.of(jvm).name().orElse(jvm));
      print.put("--" + side.name() + "-jvm-args", side.jvmArgs());
      print.put("the " + prefix + "//JAVA_OPTIONS", side.scriptFlags());
    }
    print.put(Identity.SELECTION, plan.selection());
    print.put("Lockstep's version", version);
    print.put("the sides", request.sideNames().toString());
    try {
      print.addOptions(request);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The options are public", e);
    }
    return print.inputs;
  }

  /** A CI job often gets another folder for temporary files each time. */
  private static List<String> inheritedFlags() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !flag.startsWith("-Djava.io.tmpdir="))
        .toList();
  }

  /** Takes every option from its declaration, so that one that is added cannot be forgotten. */
  private void addOptions(Request request) throws ReflectiveOperationException {
    for (Field option : Settings.class.getFields()) {
      Object value = option.get(request.settings());
      if (!APART.contains(option.getName()) && !Objects.equals(value, option.get(new Settings()))) {
        boolean off = Boolean.FALSE.equals(value);
        put((off ? "--no-" : "--") + words(option.getName(), "-"), off ? true : value);
      }
    }
    for (RecordComponent option : AnalysisOptions.class.getRecordComponents()) {
      if (!APART.contains(option.getName())) {
        put("--" + words(option.getName(), "-"), option.getAccessor().invoke(request.analysis()));
      }
    }
    for (Method option : Options.class.getMethods()) {
      if (!APART.contains(option.getName()) && option.getParameterCount() == 0) {
        put(
            FLAGS.getOrDefault(
                option.getName(),
                "JMH's " + words(option.getName().replaceFirst("^(get|should)", ""), " ")),
            option.invoke(request.jmh()));
      }
    }
    put("-jvmArgs", Flags.of(request.jmh().getJvmArgs()).orElseGet(Fingerprint::inheritedFlags));
    for (MetricLimit gate : request.analysis().gates()) {
      put(
          GateLines.flag(gate) + (gate.onTime() ? "" : " " + gate.metric()),
          (gate.falls() ? "-" : "") + Numbers.percent(gate.margin()));
    }
  }

  private static String words(String name, String space) {
    return name.replaceAll("(?<=[a-z])(?=[A-Z])", space).toLowerCase(Locale.ROOT);
  }

  private void put(String name, @Nullable Object value) {
    if (value instanceof org.openjdk.jmh.util.Optional<?> flag) {
      put(
          name,
          flag.hasValue() && flag.get() instanceof Boolean on
              ? on.toString()
              : Flags.of(flag).orElse(null));
    } else if (value instanceof Collection<?> words) {
      put(
          name,
          words.isEmpty()
              ? null
              : String.join(
                  " ", Secrets.inFlags(words.stream().map(Fingerprint::word).toList(), List.of())));
    } else if (value instanceof TimeValue time) {
      put(name, Duration.ofNanos(time.convertTo(TimeUnit.NANOSECONDS)));
    } else if (value instanceof Duration time) {
      put(name, (double) time.toNanos() / 1e9 + " s");
    } else if (value instanceof int[] counts) {
      put(name, Arrays.toString(counts));
    } else if (value instanceof Boolean given) {
      put(name, given ? "given" : null);
    } else if (value != null) {
      inputs.put(name, Secrets.in(value.toString()));
    }
  }

  private static String word(Object value) {
    return value instanceof ProfilerConfig profiler
        ? profiler.getKlass() + ":" + profiler.getOpts()
        : value.toString();
  }

  public static String digest(Object parts) {
    return UUID.nameUUIDFromBytes(parts.toString().getBytes(StandardCharsets.UTF_8)).toString();
  }
}
