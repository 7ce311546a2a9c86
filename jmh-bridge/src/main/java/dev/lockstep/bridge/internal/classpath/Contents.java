package dev.lockstep.bridge.internal.classpath;

import dev.lockstep.analysis.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads the files of a class path entry, whether it is a jar or a folder. */
public final class Contents {
  private Contents() {}

  /** Receives one file. Its name has forward slashes. */
  interface Visitor {
    void visit(String name, Bytes bytes) throws IOException;
  }

  /** Reads a file when it is wanted. */
  interface Bytes {
    byte[] read() throws IOException;
  }

  static void forEach(Path entry, Visitor visitor) throws IOException {
    if (Files.isDirectory(entry)) {
      try (Stream<Path> files = Files.walk(entry)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          visitor.visit(
              entry.relativize(file).toString().replace(File.separatorChar, '/'),
              () -> Files.readAllBytes(file));
        }
      }
      return;
    }
    try (ZipFile jar = new ZipFile(entry.toFile())) {
      for (ZipEntry file : Collections.list(jar.entries())) {
        if (!file.isDirectory()) {
          visitor.visit(file.getName(), () -> jar.getInputStream(file).readAllBytes());
        }
      }
    } catch (ZipException ignored) {
      // Java too passes over an entry that is no jar.
    }
  }

  /**
   * Returns a checksum of the classes, which is the same when the same source is built again
   * elsewhere.
   */
  public static long checksumOfClasses(ClassPath classPath) {
    Map<String, Long> checksums = new TreeMap<>();
    try {
      for (Path entry : classPath.entries()) {
        forEach(
            entry,
            (name, bytes) -> {
              if (name.endsWith(".class") && !checksums.containsKey(name)) {
                checksums.put(name, checksum(bytes.read()));
              }
            });
      }
    } catch (IOException e) {
      throw new InputException("Cannot read the class path: " + e.getMessage(), e);
    }
    return checksum(checksums.toString().getBytes(StandardCharsets.UTF_8));
  }

  static long checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }
}
