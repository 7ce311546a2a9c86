package dev.lockstep.bridge.internal.read.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Reads UTF-8, and takes a byte that is not UTF-8 as Windows-1252. One log can hold both, because a
 * build tool and the JVM that it starts need not agree on an encoding.
 */
final class LenientUtf8Reader extends Reader {
  private static final Charset FALLBACK = Charset.forName("windows-1252");
  private static final int BUFFER = 1 << 16;

  private final InputStream in;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);

  LenientUtf8Reader(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (!chars.hasRemaining()) {
      fill();
    }
    if (!chars.hasRemaining()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  /** No byte gives more than one character, so the characters always fit. */
  private void fill() throws IOException {
    bytes.put(in.readNBytes(bytes.remaining()));
    boolean last = bytes.hasRemaining();
    bytes.flip();
    chars.clear();
    while (decoder.decode(bytes, chars, last).isError()) {
      chars.put(new String(new byte[] {bytes.get()}, FALLBACK));
    }
    bytes.compact();
    chars.flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
