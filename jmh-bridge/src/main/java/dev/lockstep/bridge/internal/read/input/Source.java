package dev.lockstep.bridge.internal.read.input;

import dev.lockstep.analysis.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Text that can be read more than once: first to tell its format, then to parse it. */
public record Source(String name, Opener opener) {
  static final long MAX_FILE_BYTES = 1L << 30;
  private static final int MAX_PIPE_BYTES = 128 << 20;
  private static final int PIECE = 1 << 16;

  /** Opens the text at its start. */
  @FunctionalInterface
  public interface Opener {
    Reader open() throws IOException;
  }

  /** Returns the text of a file or a pipe, unpacked if it is in a gzip file or alone in a zip. */
  public static Source of(Path file) throws IOException {
    Archives.Bytes bytes = bytes(file);
    return new Source(file.toString(), () -> Encodings.decode(bytes.open()));
  }

  private static Archives.Bytes bytes(Path file) throws IOException {

    if (Files.isRegularFile(file)) {
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw new InputException(file + " is larger than the limit of 1 GB. Split it.");
      }
      return Archives.unpack(file, () -> Files.newInputStream(file));
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      // In pieces, since one array would be held twice while it grows.
      List<byte[]> pieces = new ArrayList<>();
      for (byte[] piece = pipe.readNBytes(PIECE);
          piece.length > 0;
          piece = pipe.readNBytes(PIECE)) {
        if (pieces.size() == MAX_PIPE_BYTES / PIECE) {
          throw new InputException(
              file + " is larger than the limit of 128 MB for a pipe. Save it as a file.");
        }
        pieces.add(piece);
      }
      return Archives.unpack(
          file,
          () ->
              new SequenceInputStream(
                  Collections.enumeration(
                      pieces.stream().map(ByteArrayInputStream::new).toList())));
    }
  }

  /** Opens the text at its start. */
  public Reader open() throws IOException {
    return opener.open();
  }

  /** Returns whether the word occurs after the first {@code from} characters. */
  public boolean holds(String word, long from) throws IOException {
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
  public String head(int length) throws IOException {
    CharBuffer head = CharBuffer.allocate(length);
    try (Reader reader = open()) {
      int read = 0;
      while (read >= 0 && head.hasRemaining()) {
        read = reader.read(head);
      }
    }
    return head.flip().toString();
  }
}
