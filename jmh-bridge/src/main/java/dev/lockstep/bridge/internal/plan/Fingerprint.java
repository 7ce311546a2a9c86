package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.internal.secret.Secrets;
import dev.lockstep.analysis.internal.shard.Identity;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.classpath.Contents;
import dev.lockstep.bridge.internal.machine.Jdk;
import dev.lockstep.bridge.internal.plan.Settings.Switch;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.Options;

/**
 * What a run must share with the one that it resumes and with its other shards, under names that
 * tell the user what differs. A build is known by its content, wherever it lies. A total budget is
 * free to change.
 */
public final class Fingerprint {
  /** A larger file in a folder is known by its size, so that data sets are not read for this. */
  private static final long LARGEST_READ = 16 << 20;

  /** Where a build puts its time, or lists the same things in any order. */
  private static final Pattern STAMPED =
      Pattern.compile("META-INF/(maven/.*|[^/.]*|[^/]*\\.(MF|properties|txt|SF|RSA|DSA|EC))");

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
    for (Side side : request.sides()) {
      String prefix = side.name().isEmpty() ? "" : side.name() + " ";
      print.addBuild(
          "the " + prefix + "build", side.classPath(), reports.toAbsolutePath().normalize());
      String jvm = request.jvm(side);
      print.put(Identity.jvm(side.name()), Objects.requireNonNullElse(jvm, Runtime.version()));
      print.put(Identity.version(side.name()), Jdk.of(jvm).name().orElse(jvm));
      print.put("--" + side.name() + "-jvm-args", side.jvmArgs());
    }
    print.put(Identity.SELECTION, plan.selection());
    print.put("Lockstep's version", version);
    print.put("the sides", request.sideNames().toString());
    print.addSettings(request);
    print.addJmh(request.jmh());
    print.addAnalysis(request.analysis());
    return print.inputs;
  }

  private void addSettings(Request request) {
    Settings settings = request.settings();
    ShardChoice shard = settings.shard();
    Duration budget = settings.budget();
    for (Switch flag : EnumSet.complementOf(EnumSet.of(Switch.RESUME, Switch.UNTRACED))) {
      put("--" + flag.name().toLowerCase(Locale.ROOT).replace('_', '-'), settings.has(flag));
    }
    put("--budget", budget == null ? null : (double) budget.toMillis() / 1e3 + "s");

    put(
        "--interleave",
        settings.interleave() == null
            ? null
            : settings.interleave().name().toLowerCase(Locale.ROOT));

    put(Identity.SEED, settings.seed().given() ? settings.seed().value() : null);
    put("--across", settings.across());
    put(Identity.SHARD, shard == null ? null : shard.index() + "/" + shard.count());
  }

  private void addJmh(Options jmh) {
    put("--rounds", jmh.getForkCount());
    put("--trials", jmh.getMeasurementIterations());
    put("--warmup", jmh.getWarmupIterations());
    put(
        "--trial-time",
        Flags.nanos(jmh.getMeasurementTime()).map(Fingerprint::millis).orElse(null));
    put("--warmup-time", Flags.nanos(jmh.getWarmupTime()).map(Fingerprint::millis).orElse(null));
    put("-wf", jmh.getWarmupForkCount());
    put("-bs", jmh.getMeasurementBatchSize());
    put("-wbs", jmh.getWarmupBatchSize());
    put("-opi", jmh.getOperationsPerInvocation());
    put("-t", jmh.getThreads());
    put("-tg", Flags.of(jmh.getThreadGroups()).map(Arrays::toString).orElse(null));
    put("-gc", jmh.shouldDoGC());
    put("-si", jmh.shouldSyncIterations());
    put("-wm", jmh.getWarmupMode());
    put("-wmb", jmh.getWarmupIncludes());
    put("-jvmArgs", Flags.of(jmh.getJvmArgs()).orElseGet(Fingerprint::inheritedFlags));
    put("-jvmArgsPrepend", jmh.getJvmArgsPrepend());
    put("-jvmArgsAppend", jmh.getJvmArgsAppend());
    put(
        "-prof",
        jmh.getProfilers().stream()
            .map(
                profiler ->
                    profiler.getKlass()
                        + (profiler.getOpts().isEmpty() ? "" : ":" + profiler.getOpts()))
            .toList());
  }

  /** A CI job often gets another folder for temporary files each time. */
  private static List<String> inheritedFlags() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !flag.startsWith("-Djava.io.tmpdir="))
        .toList();
  }

  private void addAnalysis(AnalysisOptions analysis) {
    put("--alpha", analysis.alpha());
    put("--threshold", percent(analysis.threshold()));
    put("--correction", analysis.correction().name().toLowerCase(Locale.ROOT));
    put("--same-results", analysis.sameResults());
    put("--no-subtract", !analysis.subtract());
    put("--reference", analysis.reference());
    put("--fail-on-slower", percent(analysis.failOnSlower()));
    put("--fail-unless-faster", percent(analysis.failUnlessFaster()));
    put("--fail-on-allocation", percent(analysis.failOnAllocation()));
    put(
        "--fail-on",
        analysis.failOn().stream()
            .map(limit -> limit.metric() + (limit.falls() ? " -" : " ") + percent(limit.margin()))
            .toList());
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
              : String.join(" ", Secrets.inFlags(words.stream().map(String::valueOf).toList())));
    } else if (value instanceof Boolean given) {
      put(name, given ? "given" : null);
    } else if (value != null) {
      inputs.put(name, Secrets.in(value.toString()));
    }
  }

  private static String millis(long nanos) {
    return BigDecimal.valueOf(nanos, 6).stripTrailingZeros().toPlainString() + "ms";
  }

  private static @Nullable String percent(@Nullable Double share) {
    return share == null ? null : BigDecimal.valueOf(share).movePointRight(2).toPlainString() + "%";
  }

  /** Digests the classes and the resources. */
  private void addBuild(String build, ClassPath classPath, Path reports) {
    Map<String, List<Long>> files = new TreeMap<>();
    try {
      Contents.forEachReadable(
          classPath.entries().stream()
              .map(one -> Files.isDirectory(one) ? one.normalize() : one)
              .toList(),
          (name, bytes) -> {
            if (!(bytes instanceof Contents.Loose loose)) {
              files.computeIfAbsent(name, any -> new ArrayList<>()).add(bytes.checksum());
            } else if (name.endsWith(".class") || !loose.file().startsWith(reports)) {
              long size = Files.size(loose.file());
              files
                  .computeIfAbsent(name, any -> new ArrayList<>())
                  .add(size > LARGEST_READ ? size : bytes.checksum());
            }
          });
    } catch (IOException e) {
      throw Contents.unreadable(e);
    }
    files.keySet().removeIf(STAMPED.asMatchPredicate());
    put(build, digest(files));
  }

  public static String digest(Object parts) {
    return UUID.nameUUIDFromBytes(parts.toString().getBytes(StandardCharsets.UTF_8)).toString();
  }
}
