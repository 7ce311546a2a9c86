package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.door.input.Gate;
import dev.lockstep.analysis.internal.warning.Warnings;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.build.BenchmarkChoice;
import dev.lockstep.bridge.internal.build.BuildFailure;
import dev.lockstep.bridge.internal.build.Product;
import dev.lockstep.bridge.internal.build.Workshop;
import dev.lockstep.bridge.internal.changes.BuildDifference;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.classpath.Provenance;
import dev.lockstep.bridge.internal.git.Repository;
import dev.lockstep.bridge.internal.machine.Timeline;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.Side;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make the working tree one side, and a commit the other. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BaseOptions {
  static final String NEW_BENCHMARKS =
      "Run the new side's benchmarks on the old code too. By default they do where a change touches both them and other code.";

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

  @Option(names = "--new-benchmarks", negatable = true, description = NEW_BENCHMARKS)
  @Nullable Boolean newBenchmarks;

  boolean given() {
    return !base.isEmpty();
  }

  int compare(Measuring command, List<SideChoice> both, List<String> patterns) throws BuildFailure {
    if (base.size() > 1) {
      throw new InputException("--base is given twice. Name one commit.");
    }
    return compare(command, base.get(0), null, both, patterns);
  }

  /**
   * Builds and measures two commits as they are named, or the working tree and its base if the
   * second is null.
   *
   * @param both the names, JVMs and flags of the two sides
   */
  int compare(
      Measuring command,
      String ref,
      @Nullable String newRef,
      List<SideChoice> both,
      List<String> patterns)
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
    SideChoice first = both.get(0);
    SideChoice last = both.get(1);
    boolean sameJvm = Objects.equals(first.jvm(), last.jvm()) && first.flags().equals(last.flags());
    if (sameJvm && commit.equals(head) && !now.dirty() && !command.list) {
      refuseGate(command.request(List.of(), patterns), commit, newRef);
    }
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
      ClassPath after = newer.classPath("The new build");
      command.ofBuild = newer.options();
      Product older = workshop.counterpart(repository, commit, oldLabel, newer, newBenchmarks);
      String other = newRef == null ? null : head;
      BenchmarkChoice choice =
          BenchmarkChoice.of(
              newBenchmarks,
              List.of(
                  new BenchmarkChoice.Older(
                      older, command.jvmOf(first), repository.uneditedSources(commit, other))),
              newer,
              command.jvmOf(last));
      List<Warning> warnings = new ArrayList<>(choice.warnings());
      ClassPath before = choice.classPath(older, "The old build", workshop.place(), warnings::add);
      List<String> changed = repository.changedSources(commit, other);
      if (sameJvm && BuildDifference.isNone(before.entries(), after.entries())) {
        warnings.add(Warnings.identicalBuilds(changed));
      }
      // Each side must run its own build of the sources, and notes hold only for the cached build.
      Map<String, List<String>> sources =
          changed.isEmpty() ? Map.of() : Provenance.byName(repository.sources());
      Path notebook = choice.moves() ? null : workshop.notebookOf(older).orElse(null);
      List<Side> sides =
          List.of(
              first.on(before.from(before.provenance().builtFrom(sources).keeping(notebook)), old),
              last.on(after.from(after.provenance().builtFrom(sources)), now));
      Timeline.since(start, "builds");
      return command.measure(
          command.noted(choose(command.request(sides, patterns), true), newer.notes(), warnings));
    }
  }

  /** A gate on a commit against itself would pass whatever that commit did. */
  private static void refuseGate(Request request, String commit, @Nullable String newRef) {
    String gate = Gate.flagsIn(request.analysis()).findFirst().orElse(null);
    if (gate != null) {
      throw new InputException(
          "Both sides are the same commit, %s, so %s would judge it against itself. %s"
              .formatted(
                  Repository.abbreviate(commit),
                  gate,
                  newRef == null
                      ? "Nothing is edited. To judge the last commit, give --base HEAD^, or the commit before a push."
                      : "To judge that commit, compare %s^ with %s.".formatted(newRef, newRef)));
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
