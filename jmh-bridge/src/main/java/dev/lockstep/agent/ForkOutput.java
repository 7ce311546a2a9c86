package dev.lockstep.agent;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/**
 * Keeps the start and the end of a fork's output, so that a flood fills neither memory nor the log.
 */
final class ForkOutput extends OutputStream {
  private static final int KEPT = 256 * 1024;

  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private byte[] tail = new byte[0];
  private long afterHead;

  @Override
  public synchronized void write(int b) {
    if (head.size() < KEPT) {
      head.write(b);
      return;
    }
    if (tail.length == 0) {
      tail = new byte[KEPT];
    }
    tail[(int) (afterHead++ % KEPT)] = (byte) b;
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    for (int i = 0; i < length; i++) {
      write(bytes[offset + i]);
    }
  }

  @Override
  public synchronized String toString() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    all.write(head.toByteArray(), 0, head.size());
    int next = (int) (afterHead % KEPT);
    if (afterHead >= KEPT) {
      byte[] gap =
          ("\n<" + (afterHead - KEPT) + " bytes left out>\n").getBytes(StandardCharsets.UTF_8);
      all.write(gap, 0, gap.length);
      all.write(tail, next, KEPT - next);
    }
    all.write(tail, 0, next);
    return new String(all.toByteArray(), StandardCharsets.UTF_8);
  }
}
