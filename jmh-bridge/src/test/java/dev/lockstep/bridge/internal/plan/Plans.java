package dev.lockstep.bridge.internal.plan;

import dev.lockstep.agent.Annotations;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.bridge.harness.OtherSettings;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** Plans from hand-made catalogues. */
final class Plans {
  static final Settings DEFAULTS = OtherSettings.DEFAULTS;

  private Plans() {}

  /** Returns an entry as a host reports it, in average-time mode. */
  static Annotations benchmark(String name) {
    return new Annotations(name, "avgt");
  }

  static Annotations with(Annotations benchmark, Consumer<Annotations> change) {
    change.accept(benchmark);
    return benchmark;
  }

  static Annotations withParameter(Annotations benchmark, String name, String... values) {
    return with(benchmark, b -> b.params.put(name, List.of(values)));
  }

  static Plan run(String flags, Annotations... benchmarks) {
    return run(flags, DEFAULTS, benchmarks);
  }

  static Plan run(String flags, Settings settings, Annotations... benchmarks) {
    return plan(flags, settings, List.of(catalogue("", "1.37", benchmarks)));
  }

  static Catalogue catalogue(String side, String jmhVersion, Annotations... benchmarks) {
    return new Catalogue(
        new Side(side, new ClassPath(List.of(), true), null, List.of()),
        jmhVersion,
        List.of(benchmarks),
        List.of(),
        Set.of());
  }

  static Plan plan(String flags, Settings settings, List<Catalogue> catalogues) {
    return plan(flags, settings, AnalysisOptions.DEFAULTS, catalogues);
  }

  static Plan plan(
      String flags, Settings settings, AnalysisOptions analysis, List<Catalogue> catalogues) {
    try {
      CommandLineOptions jmh =
          new CommandLineOptions(flags.isEmpty() ? new String[0] : flags.split(" "));
      return Planner.plan(
          new Request(catalogues.stream().map(Catalogue::side).toList(), jmh, settings, analysis),
          catalogues);
    } catch (CommandLineOptionException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Returns each suite as its name and its functions. */
  static List<String> outline(Plan plan) {
    return plan.suites().stream()
        .map(
            suite ->
                suite.name() + " " + suite.functions().stream().map(FunctionPlan::name).toList())
        .toList();
  }
}
