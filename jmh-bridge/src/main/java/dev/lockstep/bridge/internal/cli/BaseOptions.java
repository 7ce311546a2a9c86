package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.bridge.internal.build.BuildFailure;
import dev.lockstep.bridge.internal.build.BuildPair;
import dev.lockstep.bridge.internal.build.Product;
import dev.lockstep.bridge.internal.build.Workshop;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.git.Repository;
import dev.lockstep.bridge.internal.machine.Timeline;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make the working tree one side, and a commit the other. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BaseOptions {
  static final String NEW_BENCHMARKS = "Run the new side's benchmark classes on the old code too.";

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

  @Option(
      names = "--quick-build",
      negatable = true,
      description =
          "After an edit to the bodies of methods, compile only those files. On by default.")
  private @Nullable Boolean quick;

  @Option(names = "--new-benchmarks", description = NEW_BENCHMARKS)
  boolean newBenchmarks;

  /** What is done with the two builds, before they go. */
  interface Use {
    /** Takes the source files that differ between the two, too. */
    int with(BuildPair pair, Revision old, Revision now, List<String> changed);
  }

  boolean given() {
    return !base.isEmpty();
  }

  int build(Measuring command, List<String> patterns, Use use) throws BuildFailure {
    if (base.size() > 1) {
      throw new InputException("--base is given twice. Name one commit.");
    }
    return build(command, base.get(0), null, patterns, use);
  }

  /**
   * Builds two commits as they are named, or the working tree and its base if the second is null.
   */
  int build(Measuring command, String ref, @Nullable String newRef, List<String> patterns, Use use)
      throws BuildFailure {
    long start = System.nanoTime();
    command.building.requireUse(SideChoice.only("."));
    Path here = BuildOptions.real(Path.of(""));
    Repository repository = Repository.around(here);
    String commit =
        exactBase || newRef != null ? repository.resolve(ref) : repository.mergeBase(ref);
    String head = newRef == null ? repository.head() : repository.resolve(newRef);
    Revision old =
        new Revision(
            commit,
            commit.equals(repository.resolve(ref)) ? ref : "merge base with " + ref,
            false,
            repository.subject(commit));
    Revision now =
        new Revision(
            head,
            newRef == null ? repository.branch() : newRef,
            newRef == null && repository.dirty(),
            repository.subject(head));
    try (Workshop workshop =
        command.building.workshop(here, command.building.cache(), command.cli)) {
      command.checkBeforeBuilding(patterns);
      String oldLabel = "old (" + Repository.abbreviate(commit) + ")";
      String label =
          "new (" + (newRef == null ? "the working tree" : Repository.abbreviate(head)) + ")";
      Product newer =
          newRef != null
              ? workshop.commit(repository, head, label)
              : Boolean.FALSE.equals(quick)
                  ? null
                  : workshop.quickly(repository, commit, oldLabel, label).orElse(null);
      newer = newer != null ? newer : workshop.workingTree(repository, label);
      // What is wrong with it is said before a second build takes as long again.
      ClassPath unused = newer.classPath("The new build");
      command.ofBuild = newer.options();
      Product older = workshop.counterpart(repository, commit, oldLabel, newer, newBenchmarks);
      BuildPair pair =
          newBenchmarks
              ? BuildPair.withNewBenchmarks(older, newer, workshop.jar())
              : BuildPair.of(older, newer).keepingNotes(workshop.notebookOf(older).orElse(null));
      List<String> changed = repository.changedSources(commit, newRef == null ? null : head);
      Timeline.since(start, "builds");
      return use.with(
          changed.isEmpty() ? pair : pair.builtFrom(repository.sources()), old, now, changed);
    }
  }

  /**
   * Returns the request with what is timed chosen, where its sides are a change and its base or
   * not.
   */
  Request choose(Request request, boolean checkout) {
    if (Objects.requireNonNullElse(
        affected, checkout && !request.settings().has(Settings.Switch.SCREEN))) {
      return request.affectedOnly();
    }
    // Without the trace's choice, a checkout is still screened first.
    return checkout
        ? request.withSettings(
            request.settings().with(Settings.Switch.SCREEN, request.affectedOnly().screens()))
        : request;
  }
}
