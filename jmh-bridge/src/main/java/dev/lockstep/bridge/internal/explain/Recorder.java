package dev.lockstep.bridge.internal.explain;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.bridge.internal.fork.Fork;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.host.Hosts;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Request;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.ProfilerConfig;
import org.openjdk.jmh.util.Optional;

/** Starts forks under JMH's {@code jfr} profiler, each with a temporary folder of its own. */
record Recorder(Plan plan, Hosts hosts, Path folder) {
  /** The recorder's default of 64 frames loses the benchmark under a framework's stack. */
  private static final int STACK_DEPTH = 512;

  /** A fork, and the folder under which it leaves its recording. */
  record Started(Fork fork, Path folder) {
    Path recording() throws IOException {
      try (Stream<Path> files = Files.walk(folder)) {
        return files
            .filter(file -> file.toString().endsWith(".jfr") && Files.isRegularFile(file))
            .findFirst()
            .orElseThrow(() -> new IOException("the JVM wrote none"));
      }
    }
  }

  Started start(String name, ForkSpec fork) throws IOException {
    Path own = Files.createTempDirectory(folder, "profile");
    Path settings = own.resolve("explain.jfc");
    try (InputStream in =
        Objects.requireNonNull(Recorder.class.getResourceAsStream("explain.jfc"))) {
      Files.copy(in, settings);
    }
    ProfilerConfig jfr =
        new ProfilerConfig(
            "jfr", "dir=" + own + ";configName=" + settings + ";stackDepth=" + STACK_DEPTH);
    return new Started(
        hosts
            .rig(planWith(jfr), null)
            .launch(Member.unscored(name, fork, ProfiledForks.TURN_NANOS), 0),
        own);
  }

  /**
   * JMH's builder can only add to the user's profilers. A collection that {@code -gc true} forces
   * is in no score, but would be in the profile.
   */
  private Plan planWith(ProfilerConfig profiler) {
    Request request = plan.request();
    InvocationHandler handler =
        (proxy, method, args) ->
            switch (method.getName()) {
              case "getProfilers" -> List.of(profiler);
              case "shouldDoGC" -> Optional.of(false);
              default -> method.invoke(request.jmh(), args);
            };
    Options jmh =
        (Options)
            Proxy.newProxyInstance(
                Options.class.getClassLoader(), new Class<?>[] {Options.class}, handler);
    return plan.withRequest(
        new Request(request.sides(), jmh, request.settings(), AnalysisOptions.DEFAULTS));
  }
}
