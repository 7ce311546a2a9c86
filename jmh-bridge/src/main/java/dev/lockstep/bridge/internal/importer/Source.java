package dev.lockstep.bridge.internal.importer;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import dev.lockstep.analysis.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.BoundedReader;

/** Text that can be read more than once: first to tell its format, then to parse it. */
record Source(String name, IOSupplier<Reader> opener) {
  static final long MAX_FILE_BYTES = 1L << 30;

  /** Returns the text of a file or a pipe, unpacked if it is in a gzip file or alone in a zip. */
  static Source of(Path file) throws IOException {
    Path stored = Files.isRegularFile(file) ? file : saved(file);
    if (Files.size(stored) > MAX_FILE_BYTES) {
      throw new InputException(file + " is larger than the limit of 1 GB. Split it.");
    }
    IOSupplier<InputStream> bytes = Archives.unpack(file, stored);
    return new Source(file.toString(), () -> text(bytes.get()));
  }

  /** The text is UTF-8 unless a byte-order mark says otherwise. */
  private static Reader text(InputStream bytes) throws IOException {
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(bytes)
            .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
            .get();
    return new InputStreamReader(in, in.hasBOM() ? in.getBOMCharsetName() : "UTF-8");
  }

  /** A pipe can be read only once, and a zip's index is at its end. */
  private static Path saved(Path pipe) throws IOException {
    Path copy = Files.createTempFile("lockstep", ".pipe");
    copy.toFile().deleteOnExit();
    try (InputStream in = Files.newInputStream(pipe);
        OutputStream out = Files.newOutputStream(copy)) {
      IOUtils.copyLarge(in, out, 0, MAX_FILE_BYTES + 1);
    }
    return copy;
  }

  /** Opens the text at its start. */
  Reader open() throws IOException {
    return opener.get();
  }

  /** Returns whether the word occurs after the first {@code from} characters. */
  boolean holds(String word, long from) throws IOException {
    try (Reader reader = open()) {
      reader.skip(from);
      // Scanner would keep all that it has searched in memory.
      char[] buffer = new char[1 << 16];
      StringBuilder window = new StringBuilder();
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (window.append(buffer, 0, count).indexOf(word) >= 0) {
          return true;
        }
        window.delete(0, Math.max(0, window.length() - word.length()));
      }
      return false;
    }
  }

  /** Returns the first characters, at most {@code length}. */
  String head(int length) throws IOException {
    try (Reader reader = open()) {
      return IOUtils.toString(new BoundedReader(reader, length));
    }
  }
}
