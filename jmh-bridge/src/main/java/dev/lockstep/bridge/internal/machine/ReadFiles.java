package dev.lockstep.bridge.internal.machine;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files that a process is seen to read, on Linux. Each look finds those that are open at that
 * moment, so a file is the surer to be seen, the more time goes into it.
 */
public final class ReadFiles {
  /** The last digit of a descriptor's octal flags is 1 if it can only write, as that of a log. */
  private static final String WRITE_ONLY = "1";

  private final long pid;
  private final Instant launched;
  private final Set<Path> seen = new HashSet<>();

  public ReadFiles(ProcessHandle process, Instant launched) {
    pid = process.pid();
    this.launched = launched;
  }

  public void look() {
    File[] descriptors = new File("/proc/" + pid + "/fd").listFiles();
    for (File descriptor : descriptors == null ? new File[0] : descriptors) {
      try {
        Path file = Files.readSymbolicLink(descriptor.toPath());
        // The number can pass to another file while its flags are read.
        if (!seen.contains(file)
            && canRead(descriptor)
            && file.equals(Files.readSymbolicLink(descriptor.toPath()))) {
          seen.add(file);
        }
      } catch (IOException ignored) {
        // It has been closed meanwhile.
      }
    }
  }

  private boolean canRead(File descriptor) {
    return ProcFiles.value(pid + "/fdinfo/" + descriptor.getName(), "flags")
        .filter(flags -> !flags.endsWith(WRITE_ONLY))
        .isPresent();
  }

  /** Returns those that anyone has written since the launch, with those that it has mapped. */
  public Set<File> written() {
    Stream<String> mapped =
        ProcFiles.read(pid + "/maps").lines().map(line -> line.replaceFirst("^[^/]*", ""));
    return Stream.concat(seen.stream().map(Path::toString), mapped)
        // What the kernel makes up is always new.
        .filter(name -> name.matches("/(?!proc/|sys/).*"))
        .distinct()
        .map(File::new)
        .filter(file -> file.isFile() && file.lastModified() > launched.toEpochMilli())
        .collect(Collectors.toSet());
  }
}
