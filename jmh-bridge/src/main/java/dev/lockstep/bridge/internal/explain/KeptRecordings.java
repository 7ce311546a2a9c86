package dev.lockstep.bridge.internal.explain;

import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.internal.chart.FileNames;
import dev.lockstep.reporters.internal.format.Folder;
import dev.lockstep.reporters.internal.format.OwnFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Copies recordings into the report's folder, under names that any file system takes. */
final class KeptRecordings {

  private final @Nullable Path out;
  private final Consumer<String> notices;
  private final Set<String> taken = new HashSet<>();

  KeptRecordings(@Nullable Path out, Consumer<String> notices) {
    this.out = out;
    this.notices = notices;
  }

  /** Returns the copy's path in the report's folder. */
  Optional<String> keep(Path recording, Suite suite, String function) {
    if (out == null) {
      return Optional.empty();
    }
    String stem =
        Folder.RECORDINGS + "/" + FileNames.safe(suite.name()) + "-" + FileNames.safe(function);
    String name = stem + ".jfr";
    try {
      OwnFiles own = new OwnFiles(out);
      own.foreign().forEach(other -> taken.add(other.toLowerCase(Locale.ROOT)));
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = stem + "-" + copy + ".jfr";
      }
      Files.createDirectories(out.resolve(Folder.RECORDINGS));
      Files.copy(recording, own.claim(name), StandardCopyOption.REPLACE_EXISTING);
      return Optional.of(name);
    } catch (IOException e) {
      notices.accept("Cannot write " + out.resolve(name) + " (" + e + "). The profile is kept.");
      return Optional.empty();
    }
  }
}
