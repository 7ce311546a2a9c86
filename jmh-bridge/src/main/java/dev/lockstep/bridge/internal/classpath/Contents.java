package dev.lockstep.bridge.internal.classpath;

import dev.lockstep.analysis.InputException;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FileUtils;

/** Reads the files of class path entries, whether they are jars or folders. */
public final class Contents {
  private Contents() {}

  /** Receives one file. Its name has forward slashes. */
  public interface Visitor {
    void visit(String name, Bytes bytes) throws IOException;
  }

  /** Reads a file when it is wanted. */
  public interface Bytes {
    byte[] read() throws IOException;

    long checksum() throws IOException;

    /**
     * Returns whether it lies in a jar whose files can have versions for later releases of Java.
     */
    default boolean isMultiRelease() {
      return false;
    }
  }

  /** A file in a folder. */
  public record Loose(Path file) implements Bytes {
    @Override
    public long checksum() throws IOException {
      return FileUtils.checksumCRC32(file.toFile());
    }

    @Override
    public byte[] read() throws IOException {
      return Files.readAllBytes(file);
    }
  }

  private record Packed(JarFile jar, ZipEntry file) implements Bytes {
    @Override
    public byte[] read() throws IOException {
      return jar.getInputStream(file).readAllBytes();
    }

    @Override
    public long checksum() {
      return file.getCrc();
    }

    @Override
    public boolean isMultiRelease() {
      return jar.isMultiRelease();
    }
  }

  /**
   * Visits what a fork could read, in the order of the entries: it enters linked folders, and
   * passes over unreadable files.
   */
  public static void forEach(List<Path> entries, Visitor visitor) throws IOException {
    for (Path entry : entries) {
      walk(entry, visitor);
    }
  }

  static List<String> names(List<Path> entries) throws IOException {
    List<String> names = new ArrayList<>();
    forEach(entries, (name, bytes) -> names.add(name));
    return names;
  }

  private static void walk(Path entry, Visitor visitor) throws IOException {
    if (!Files.isDirectory(entry)) {
      try (JarFile jar = new JarFile(entry.toFile(), false)) {
        for (ZipEntry file : Collections.list(jar.entries())) {
          if (!file.isDirectory()) {
            visitor.visit(file.getName(), new Packed(jar, file));
          }
        }
      } catch (ZipException ignored) {
        // Java too passes over an entry that is no jar.
      }
      return;
    }
    Files.walkFileTree(
        entry,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes about)
              throws IOException {
            if (Files.isRegularFile(file) && Files.isReadable(file)) {
              String name = entry.relativize(file).toString().replace(File.separatorChar, '/');
              visitor.visit(name, new Loose(file));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            return FileVisitResult.CONTINUE;
          }
        });
  }

  public static void writeJar(Map<String, byte[]> files, Path jar) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
  }

  public static InputException unreadable(IOException e) {
    return new InputException("Cannot read the class path: " + e.getMessage(), e);
  }
}
