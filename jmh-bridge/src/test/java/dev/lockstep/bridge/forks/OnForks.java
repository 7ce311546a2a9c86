package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.fixtures.Trace;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests on real forks share: a folder, a trace and a short schedule. */
abstract class OnForks {
  static final String SHORT = "--warmup 1 --warmup-time 10ms --trials 3 --trial-time 10ms";
  static final String ONE_ROUND = SHORT + " --rounds 1";

  /** For tests that are not about the choice: a busy machine must not change it. */
  static final String IN_TURNS = "--interleave iterations";

  @TempDir Path folder;
  Sandbox sandbox;
  Trace trace;

  @BeforeEach
  void prepare() {
    sandbox = new Sandbox(folder);
    trace = new Trace(folder.resolve("trace"));
  }

  /** Returns the arguments that make forks write to the trace, and have these flags too. */
  List<String> traced(String... flags) {
    return tracing(trace, flags);
  }

  static List<String> tracing(Trace trace, String... flags) {
    return Stream.concat(Stream.of(trace.flag()), Stream.of(flags))
        .flatMap(flag -> Stream.of("-jvmArgsAppend", flag))
        .toList();
  }

  static List<String> codes(List<Warning> warnings) {
    return warnings.stream().map(Warning::code).toList();
  }

  static String message(List<Warning> warnings, String code) {
    assertThat(codes(warnings)).contains(code);
    return warnings.get(codes(warnings).indexOf(code)).message();
  }

  static FunctionResult function(Suite suite, String name) {
    return suite.function(name).orElseThrow();
  }

  /** A process that has ended but that no parent has collected has no command. */
  static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
