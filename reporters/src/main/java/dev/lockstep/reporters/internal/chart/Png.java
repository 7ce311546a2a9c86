package dev.lockstep.reporters.internal.chart;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Encodes a picture as a PNG. All its pixels are in memory at once, so every chart limits its rows:
 * 100 rows with wrapped names take up to about 125 MB.
 */
public final class Png {
  /** Pixels for a unit of the picture, so that text is sharp on a dense screen. */
  public static final int DENSITY = 2;

  private Png() {}

  public static byte[] encode(Picture picture) {
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    // Given a plain stream, ImageIO would buffer it in a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(encoded)) {
      ImageIO.write(picture.image(), "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return encoded.toByteArray();
  }
}
