package dev.lockstep.bridge.internal.bisect;

import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.build.BuildFailure;
import dev.lockstep.bridge.internal.build.BuildPair;
import dev.lockstep.bridge.internal.build.Product;
import dev.lockstep.bridge.internal.build.Workshop;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.git.Repository;
import dev.lockstep.bridge.internal.plan.Side;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds the commits of a search, and pairs them for a comparison. */
public final class Commits {
  private final Workshop workshop;
  private final Repository repository;
  private final Product model;
  private final boolean newBenchmarks;
  private final Map<String, ClassPath> built = new HashMap<>();
  private final Map<String, BuildFailure> failed = new HashMap<>();

  /**
   * Prepares to build.
   *
   * @param model the build whose module is wanted
   * @param newBenchmarks whether its benchmarks run on every commit
   */
  public Commits(Workshop workshop, Repository repository, Product model, boolean newBenchmarks) {
    this.workshop = workshop;
    this.repository = repository;
    this.model = model;
    this.newBenchmarks = newBenchmarks;
  }

  /** Records that the model is the build of a commit. */
  public void modelIs(String commit) {
    built.put(commit, model.classPath("The build of BAD"));
  }

  public List<Side> sides(String older, String newer) throws BuildFailure {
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
        product = workshop.counterpart(repository, commit, label, model, newBenchmarks);
      } catch (BuildFailure e) {
        failed.put(commit, e);
        throw e;
      }
      classPath =
          (newBenchmarks
                  ? BuildPair.withNewBenchmarks(product, model, workshop.jar())
                  : BuildPair.of(product, model))
              .older();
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
