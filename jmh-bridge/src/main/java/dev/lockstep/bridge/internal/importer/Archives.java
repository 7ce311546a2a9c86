package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.InputException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.function.IOSupplier;

/** Takes a file out of a zip, and then out of gzip. Nothing is unpacked to disk or into memory. */
final class Archives {
  private static final String ZIP = "PK\3\4";
  private static final String GZIP = "\037\213";
  private static final int BUFFER = 1 << 16;

  /** Folders, and what macOS and the jar tool add to a zip unasked. */
  private static final Pattern PACKAGING =
      Pattern.compile("(?s).*/|__MACOSX/.*|(.*/)?\\.DS_Store|META-INF/MANIFEST\\.MF");

  private static final Pattern CODE = Pattern.compile("(?s).*\\.(class|jar)");

  private Archives() {}

  /** Returns whether the file is a zip that holds code, or only a manifest that can name some. */
  static boolean isJar(Path file) throws IOException {
    try {
      return startsWith(() -> Files.newInputStream(file), ZIP) && isJar(files(file));
    } catch (ZipException | EOFException e) {
      throw damaged(file, e);
    }
  }

  private static boolean isJar(List<ZipEntry> files) {
    return files.isEmpty()
        || files.stream().anyMatch(file -> CODE.matcher(file.getName()).matches());
  }

  /** Returns what is packed in the stored bytes of a file, or else the bytes themselves. */
  static IOSupplier<InputStream> unpack(Path file, Path stored) throws IOException {
    IOSupplier<InputStream> bytes = () -> Files.newInputStream(stored);
    try {
      IOSupplier<InputStream> unzipped = startsWith(bytes, ZIP) ? unzip(file, stored) : bytes;
      if (!startsWith(unzipped, GZIP)) {
        return unzipped;
      }
      IOSupplier<InputStream> inflated = () -> new GZIPInputStream(unzipped.get(), BUFFER);
      checksumWithinLimit(file, inflated);
      return inflated;
    } catch (ZipException | EOFException e) {
      throw damaged(file, e);
    }
  }

  private static IOSupplier<InputStream> unzip(Path file, Path zip) throws IOException {
    List<ZipEntry> files = files(zip);
    if (isJar(files)) {
      throw new InputException(
          file + " holds classes or nothing, and no result. To measure a jar, use 'lockstep run'.");
    }
    if (files.size() > 1) {
      throw new InputException(
          "%s holds %s files, such as %s and %s. Unpack it and name the result; save a workbook as CSV."
              .formatted(file, files.size(), files.get(0), files.get(1)));
    }
    IOSupplier<InputStream> content = () -> open(zip, files.get(0));
    // Unlike GZIPInputStream, ZipFile does not check this.
    if (checksumWithinLimit(file, content) != files.get(0).getCrc()) {
      throw new ZipException("wrong checksum");
    }
    return content;
  }

  private static List<ZipEntry> files(Path zip) throws IOException {
    try (ZipFile archive = open(zip)) {
      return archive.stream()
          .filter(entry -> !PACKAGING.matcher(entry.getName()).matches())
          .map(ZipEntry::new)
          .toList();
    }
  }

  /** Windows writes names in a code page of its own, and this charset refuses none. */
  private static ZipFile open(Path zip) throws IOException {
    return new ZipFile(zip.toFile(), StandardCharsets.ISO_8859_1);
  }

  private static InputStream open(Path zip, ZipEntry entry) throws IOException {
    ZipFile archive = open(zip);
    return new FilterInputStream(archive.getInputStream(archive.getEntry(entry.getName()))) {
      @Override
      public void close() throws IOException {
        archive.close();
      }
    };
  }

  /** Counts the bytes, because the size that an archive states need not be true. */
  private static long checksumWithinLimit(Path file, IOSupplier<InputStream> content)
      throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(content.get(), new CRC32())) {
      byte[] buffer = new byte[BUFFER];
      long size = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        size += count;
        if (size > Source.MAX_FILE_BYTES) {
          throw new InputException(file + " unpacks to more than the limit of 1 GB. Split it.");
        }
      }
      return in.getChecksum().getValue();
    }
  }

  private static boolean startsWith(IOSupplier<InputStream> bytes, String magic)
      throws IOException {
    try (InputStream in = bytes.get()) {
      return new String(in.readNBytes(magic.length()), StandardCharsets.ISO_8859_1).equals(magic);
    }
  }

  private static InputException damaged(Path file, IOException e) {
    return new InputException(
        file
            + " is an archive that is damaged, cut off or encrypted"
            + (e.getMessage() == null ? "" : " (" + e.getMessage() + ")")
            + ". Copy it again, or unpack it yourself.",
        e);
  }
}
