package dev.lockstep.reporters.internal.chart.draw;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Encodes a picture as a PNG that carries Lockstep's mark. All its pixels are in memory at once, so
 * every chart limits its rows: 100 rows with wrapped names take up to about 125 MB.
 */
public final class Png {
  /** Pixels for a unit of the picture, so that text is sharp on a dense screen. */
  public static final int DENSITY = 2;

  /** The mark is the chunk that follows the header, which has a fixed length. */
  private static final int MARK_OFFSET = 33;

  private Png() {}

  /** Returns the bytes of a file of the given name. */
  public static byte[] encode(Picture picture, String fileName) {
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    // Given a plain stream, ImageIO would buffer it in a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(encoded)) {
      ImageIO.write(picture.image(), "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] plain = encoded.toByteArray();
    byte[] mark = mark(fileName);
    return ByteBuffer.allocate(plain.length + mark.length)
        .put(plain, 0, MARK_OFFSET)
        .put(mark)
        .put(plain, MARK_OFFSET, plain.length - MARK_OFFSET)
        .array();
  }

  /**
   * Returns whether the file starts as one that was encoded under this name. A copy that someone
   * keeps under another name does not.
   */
  public static boolean isMarked(InputStream file, String fileName) throws IOException {
    byte[] mark = mark(fileName);
    int end = MARK_OFFSET + mark.length;
    byte[] start = file.readNBytes(end);
    return start.length == end && Arrays.equals(start, MARK_OFFSET, end, mark, 0, mark.length);
  }

  /** Returns a text chunk: its length, its type and data, and their checksum. */
  private static byte[] mark(String fileName) {
    byte[] text = ("tEXtLockstep\0" + fileName).getBytes(ISO_8859_1);
    CRC32 checksum = new CRC32();
    checksum.update(text);
    ByteBuffer chunk = ByteBuffer.allocate(text.length + 8);
    return chunk.putInt(text.length - 4).put(text).putInt((int) checksum.getValue()).array();
  }
}
