package dev.lockstep.reporters.internal.chart;

import com.pngencoder.PngEncoder;

/**
 * Encodes a picture as a PNG. All its pixels are in memory at once, so every chart limits its rows:
 * 100 rows with wrapped names take up to about 125 MB.
 */
public final class Png {
  /** Pixels for a unit of the picture, so that text is sharp on a dense screen. */
  public static final int DENSITY = 2;

  /** The last of zlib's quick levels. The next takes twice as long to save a seventh. */
  private static final int COMPRESSION = 3;

  private Png() {}

  public static byte[] encode(Picture picture) {
    return new PngEncoder()
        .withBufferedImage(picture.image())
        .withCompressionLevel(COMPRESSION)
        .withMultiThreadedCompressionEnabled(false)
        .toBytes();
  }
}
