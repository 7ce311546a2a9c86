package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.bridge.internal.build.BuildFailure;
import dev.lockstep.bridge.internal.build.BuildPair;
import dev.lockstep.bridge.internal.build.Product;
import dev.lockstep.bridge.internal.build.Workshop;
import dev.lockstep.bridge.internal.git.Repository;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that make the working tree one side, and a commit the other. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BaseOptions {
  @Option(
      names = "--base",
      paramLabel = "REF",
      parameterConsumer = Values.NextWord.class,
      description = "Build the working tree and the commit at which it left REF, and compare them.")
  private List<String> base = new ArrayList<>();

  @Option(names = "--exact-base", description = "Take REF itself as the old side.")
  private boolean exactBase;

  @Option(
      names = "--affected",
      negatable = true,
      description =
          "Time only the benchmarks that the change reaches. On by default with --base, unless --screen is given.")
  @Nullable Boolean affected;

  @Mixin CommitOptions commits;

  /** What is done with the two builds, before they go. */
  interface Use {
    int with(BuildPair pair, Revision old, Revision now);
  }

  boolean given() {
    return !base.isEmpty();
  }

  int build(Measuring command, List<String> patterns, Use use) throws BuildFailure {
    if (base.size() > 1) {
      throw new InputException("--base is given twice. Name one commit.");
    }
    String ref = base.get(0);
    Path here = BuildOptions.real(Path.of(""));
    Repository repository = Repository.around(here);
    String commit = exactBase ? repository.resolve(ref) : repository.mergeBase(ref);
    boolean named = commit.equals(repository.resolve(ref));
    Revision old =
        new Revision(
            commit, named ? ref : "merge base with " + ref, false, repository.subject(commit));
    Revision now =
        new Revision(
            repository.head(),
            repository.branch(),
            repository.dirty(),
            repository.subject(repository.head()));
    try (Workshop workshop = command.building.workshop(here, commits.cache(), command.cli)) {
      command.checkBeforeBuilding(patterns);
      boolean moved = commits.newBenchmarks;
      Product newer = workshop.workingTree(repository, "new (the working tree)");
      String label = "old (" + Repository.abbreviate(old.commit()) + ")";
      Product older = workshop.counterpart(repository, old.commit(), label, newer, moved);
      return use.with(
          moved
              ? BuildPair.withNewBenchmarks(older, newer, workshop.jar())
              : BuildPair.of(older, newer),
          old,
          now);
    }
  }

  /** Returns the request with what is timed chosen. */
  Request choose(Request request) {
    if (Objects.requireNonNullElse(
        affected, given() && !request.settings().has(Settings.Switch.SCREEN))) {
      return request.affectedOnly();
    }
    // Without the trace's choice, a checkout is still screened first.
    return given()
        ? request.withSettings(
            request.settings().with(Settings.Switch.SCREEN, request.affectedOnly().screens()))
        : request;
  }
}
