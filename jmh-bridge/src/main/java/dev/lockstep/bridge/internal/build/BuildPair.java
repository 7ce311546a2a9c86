package dev.lockstep.bridge.internal.build;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.changes.BuildDifference;
import dev.lockstep.bridge.internal.changes.CopiedCode;
import dev.lockstep.bridge.internal.classpath.BenchmarkClasses;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.classpath.NewBenchmarks;
import dev.lockstep.bridge.internal.classpath.Provenance;
import dev.lockstep.bridge.internal.classpath.Sameness;
import dev.lockstep.reporters.internal.words.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The two class paths of a comparison.
 *
 * @param notes what the user should know about them
 */
public record BuildPair(ClassPath older, ClassPath newer, List<String> notes) {
  private static final int NAMED = 5;

  /** Pairs two products, each with its own benchmarks. */
  public static BuildPair of(Product older, Product newer) {
    ClassPath after = newer.classPath("The new build");
    if (!BenchmarkClasses.anyIn(older.entries())) {
      throw new InputException(
          "The old build has no benchmarks. To run the new ones on its code, add --new-benchmarks.");
    }
    return new BuildPair(older.classPath("The old build"), after, newer.notes());
  }

  /**
   * Pairs two products, both with the benchmarks of the newer one.
   *
   * @param older a product that is used for nothing else
   * @param jar a file to write
   */
  public static BuildPair withNewBenchmarks(Product older, Product newer, Path jar) {
    ClassPath after = newer.classPath("The new build");
    Map<String, String> copied = CopiedCode.between(older.entries(), newer.entries());
    NewBenchmarks.Joined joined =
        NewBenchmarks.join(older.entries(), newer.entries(), newer.helpers(), jar);
    List<String> notes = new ArrayList<>(newer.notes());
    if (!joined.unlinked().isEmpty()) {
      List<String> each =
          joined.unlinked().entrySet().stream()
              .map(lack -> lack.getKey() + " (needs " + lack.getValue() + ")")
              .toList();
      notes.add(
          "These benchmarks cannot run on the old code, and count as added: "
              + Names.list(each, NAMED)
              + ".");
    }
    return new BuildPair(
        ClassPath.of(joined.entries(), "The old build").from(older.provenance().with(copied)),
        after,
        notes);
  }

  /** Returns the pair whose sides must each run their own build of these source files. */
  public BuildPair builtFrom(List<String> files) {
    Map<String, List<String>> sources = Provenance.byName(files);
    UnaryOperator<ClassPath> told = side -> side.from(side.provenance().builtFrom(sources));
    return new BuildPair(told.apply(older), told.apply(newer), notes);
  }

  /**
   * Returns the pair whose old side keeps what is learnt of it in a folder, unless that is null.
   */
  public BuildPair keepingNotes(@Nullable Path notebook) {
    return new BuildPair(older.from(older.provenance().keeping(notebook)), newer, notes);
  }

  /** Returns whether the two differ in nothing but dates, line numbers and the like. */
  public boolean identical() {
    try (BuildDifference classes = new BuildDifference(older.entries(), "", newer.entries(), "")) {
      return Sameness.differingFiles(older.entries(), newer.entries()).stream()
          .allMatch(
              file ->
                  file.endsWith(".class")
                      && !file.startsWith("META-INF/")
                      && !classes.classChanged(file.replaceFirst("\\.class$", "")));
    }
  }
}
