package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.build.BenchmarkChoice;
import dev.lockstep.bridge.internal.build.BenchmarkChoice.Built;
import dev.lockstep.bridge.internal.build.BuildFailure;
import dev.lockstep.bridge.internal.build.Product;
import dev.lockstep.bridge.internal.build.ProjectBuilder;
import dev.lockstep.bridge.internal.build.Repository;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.plan.Side;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the commits of a search, and pairs them for a comparison. */
final class Commits {
  private final ProjectBuilder builder;
  private final Repository repository;
  private final Product model;
  private final @Nullable String modelCommit;
  private final @Nullable Boolean newBenchmarks;
  private final Map<String, ClassPath> built = new HashMap<>();
  private final Map<String, BuildFailure> failed = new HashMap<>();

  /** It is made for the first commit, GOOD, and holds for all, so that their times compare. */
  private @Nullable BenchmarkChoice choice;

  /**
   * Prepares to build.
   *
   * @param model the build whose module is wanted
   * @param modelCommit its commit, or null for the working tree
   * @param newBenchmarks whether its benchmarks run on every commit, or null to choose
   */
  Commits(
      ProjectBuilder builder,
      Repository repository,
      Product model,
      @Nullable String modelCommit,
      @Nullable Boolean newBenchmarks) {
    this.builder = builder;
    this.repository = repository;
    this.model = model;
    this.modelCommit = modelCommit;
    this.newBenchmarks = newBenchmarks;
    if (modelCommit != null) {
      built.put(modelCommit, model.classPath("The build of BAD"));
    }
  }

  /** Returns what the user should know of the choice of benchmarks. */
  List<Warning> warnings() {
    return choice == null ? List.of() : choice.warnings();
  }

  List<Side> sides(String older, String newer) throws BuildFailure {
    return List.of(side(Suite.OLD, older), side(Suite.NEW, newer));
  }

  private Side side(String name, String commit) throws BuildFailure {
    if (failed.containsKey(commit)) {
      throw failed.get(commit);
    }
    ClassPath classPath = built.get(commit);
    if (classPath == null) {
      String label = "commit " + Repository.abbreviate(commit);
      Product product;
      try {
        product = builder.counterpart(repository, commit, label, model, newBenchmarks);
      } catch (BuildFailure e) {
        failed.put(commit, e);
        throw e;
      }
      if (choice == null) {
        Set<String> unedited =
            repository.sourcesBut(repository.changedSources(commit, modelCommit));
        choice =
            BenchmarkChoice.of(
                newBenchmarks, List.of(new Built(product, null)), new Built(model, null), unedited);
      }
      // A commit on which the benchmark cannot run is skipped, and that is said.
      classPath = choice.classPath(product, "The build of " + label, builder::place, note -> {});
      built.put(commit, classPath);
    }
    return new Side(
        name,
        classPath,
        null,
        List.of(),
        new Revision(commit, "", false, repository.subject(commit)));
  }
}
