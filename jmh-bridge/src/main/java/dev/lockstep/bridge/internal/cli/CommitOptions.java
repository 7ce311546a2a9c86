package dev.lockstep.bridge.internal.cli;

import dev.lockstep.bridge.internal.build.BuildCache;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that build commits. */
final class CommitOptions {
  @Option(
      names = "--new-benchmarks",
      description = "Run the new side's benchmark classes on the old code too.")
  boolean newBenchmarks;

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "Where built commits are kept. Default: lockstep in your cache folder.")
  private @Nullable Path folder;

  @Option(
      names = "--cache-size",
      paramLabel = "MB",
      converter = Values.Count.class,
      description = "The most that is kept there. 0 turns the cache off. Default: 2000.")
  private int megabytes = 2000;

  BuildCache cache() {
    return new BuildCache(
        folder == null ? BuildCache.usualFolder() : folder, megabytes * 1_000_000L);
  }
}
