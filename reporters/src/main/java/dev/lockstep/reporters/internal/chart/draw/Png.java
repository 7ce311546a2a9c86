package dev.lockstep.reporters.internal.chart.draw;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Encodes a picture as a PNG that carries Lockstep's mark, painting a band at a time. With ImageIO,
 * a forest plot of 1,000 benchmarks (1,866 by 42,404 pixels) overflowed a heap of 128 MB in which
 * this works, and a suite's chart took 64 ms for 24 ms here, though its file was a quarter smaller.
 */
public final class Png {
  /** Pixels for a unit of the picture, so that text is sharp on a dense screen. */
  public static final int DENSITY = 2;

  private static final int BAND_PIXELS = 4_000_000;
  private static final byte[] SIGNATURE = "\u0089PNG\r\n\u001a\n".getBytes(ISO_8859_1);
  private static final int MARK_OFFSET = 33;
  private static final byte FILTER_UP = 2;

  private Png() {}

  /** Returns the bytes of a file of the given name. */
  public static byte[] encode(Picture picture, String fileName) {
    int width = picture.width() * DENSITY;
    int height = picture.height() * DENSITY;
    byte[] eightBitRgb = {8, 2, 0, 0, 0};
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    file.writeBytes(
        chunk(
            "IHDR", ByteBuffer.allocate(13).putInt(width).putInt(height).put(eightBitRgb).array()));
    file.writeBytes(mark(fileName));
    file.writeBytes(chunk("IDAT", pixels(picture, width, height)));
    file.writeBytes(chunk("IEND", new byte[0]));
    return file.toByteArray();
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

  private static byte[] mark(String fileName) {
    return chunk("tEXt", ("Lockstep\0" + fileName).getBytes(ISO_8859_1));
  }

  private static byte[] pixels(Picture picture, int width, int height) {
    int bandHeight = Math.min(height, BAND_PIXELS / width);
    BufferedImage band = new BufferedImage(width, bandHeight, BufferedImage.TYPE_INT_RGB);
    int[] rgb = ((DataBufferInt) band.getRaster().getDataBuffer()).getData();
    int[] above = new int[width];
    byte[] line = new byte[1 + 3 * width];
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(3);
    try (OutputStream out = new DeflaterOutputStream(compressed, deflater, 1 << 16)) {
      for (int y = 0; y < height; y++) {
        if (y % bandHeight == 0) {
          paint(picture, band, y);
        }
        filter(rgb, y % bandHeight * width, above, line);
        out.write(line);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return compressed.toByteArray();
  }

  private static void paint(Picture picture, BufferedImage band, int top) {
    Graphics2D g = Picture.graphics(band);
    try {
      g.setColor(Color.WHITE);
      g.fillRect(0, 0, band.getWidth(), band.getHeight());
      g.translate(0, -(double) top / DENSITY);
      picture.paint(g);
    } finally {
      g.dispose();
    }
  }

  /** Fills a line with its difference from the one above, which in a chart is mostly zero. */
  private static void filter(int[] rgb, int offset, int[] above, byte[] line) {
    line[0] = FILTER_UP;
    for (int x = 0; x < above.length; x++) {
      int pixel = rgb[offset + x];
      line[3 * x + 1] = (byte) ((pixel >> 16) - (above[x] >> 16));
      line[3 * x + 2] = (byte) ((pixel >> 8) - (above[x] >> 8));
      line[3 * x + 3] = (byte) (pixel - above[x]);
      above[x] = pixel;
    }
  }

  private static byte[] chunk(String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
    chunk.putInt(data.length).put(type.getBytes(ISO_8859_1)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, data.length + 4);
    return chunk.putInt((int) checksum.getValue()).array();
  }
}
