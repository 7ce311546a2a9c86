package dev.lockstep.bridge.internal.explain;

import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.bridge.internal.host.Hosts;
import dev.lockstep.bridge.internal.host.Watchdog;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.round.Fork;
import dev.lockstep.bridge.internal.round.Member;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.util.Optional;

/**
 * Starts forks under Java Flight Recorder, each with a temporary folder of its own. JMH's {@code
 * jfr} profiler fails on a space in a path, and on a long name of a benchmark.
 */
record Recorder(Plan plan, Hosts hosts, Path folder) {
  /** The recorder's default of 64 frames loses the benchmark under a framework's stack. */
  private static final int STACK_DEPTH = 512;

  private static final String RECORDING = "profile.jfr";

  /** A fork, and the folder under which it leaves its recording. */
  record Started(Fork fork, Path folder) {
    Path recording() throws IOException {
      Path file = folder.resolve(RECORDING);
      if (file.toFile().length() == 0) {
        throw new IOException("the JVM wrote none to " + folder + ", which may be full");
      }
      return file;
    }
  }

  Started start(String name, ForkSpec fork) throws IOException {
    Path own = Files.createTempDirectory(folder, "profile");
    Path settings = own.resolve("explain.jfc");
    try (InputStream in =
        Objects.requireNonNull(Recorder.class.getResourceAsStream("explain.jfc"))) {
      Files.copy(in, settings);
    }
    List<String> flags = new ArrayList<>(fork.addedFlags());
    flags.addAll(
        List.of(
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:+DebugNonSafepoints",
            "-XX:FlightRecorderOptions=stackdepth=" + STACK_DEPTH + ",repository=" + quoted(own),
            "-XX:StartFlightRecording=dumponexit=true,settings="
                + quoted(settings)
                + ",filename="
                + quoted(own.resolve(RECORDING))));
    Member member = Member.unscored(name, fork.withAddedFlags(flags), ProfiledForks.TURN_NANOS);
    return new Started(hosts.rig(unprofiled(), null, Watchdog.asleep()).launch(member, 0), own);
  }

  /** The recorder's options end at a comma. */
  private static String quoted(Path path) {
    return path.toString().contains(",") ? "\"" + path + "\"" : path.toString();
  }

  /**
   * JMH's builder can only add to the user's profilers. A collection that {@code -gc true} forces
   * is in no score, but would be in the profile.
   */
  private Plan unprofiled() {
    Request request = plan.request();
    InvocationHandler handler =
        (proxy, method, args) ->
            switch (method.getName()) {
              case "getProfilers" -> List.of();
              case "shouldDoGC" -> Optional.of(false);
              default -> method.invoke(request.jmh(), args);
            };
    Options jmh =
        (Options)
            Proxy.newProxyInstance(
                Options.class.getClassLoader(), new Class<?>[] {Options.class}, handler);
    return plan.with(
        new Request(request.sides(), jmh, request.settings(), AnalysisOptions.DEFAULTS),
        plan.suites());
  }
}
