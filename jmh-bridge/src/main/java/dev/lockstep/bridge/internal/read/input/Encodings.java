package dev.lockstep.bridge.internal.read.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells the encoding from a byte-order mark, or from the zero bytes of ASCII in UTF-16. */
final class Encodings {
  private Encodings() {}

  static Reader decode(InputStream bytes) throws IOException {
    InputStream in = new BufferedInputStream(bytes);
    in.mark(4);
    String head = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    in.reset();
    if (head.equals("\377\376\0\0") || head.equals("\0\0\376\377")) {
      return new InputStreamReader(in, Charset.forName("UTF-32"));
    }
    if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
      return new InputStreamReader(in, StandardCharsets.UTF_16);
    }
    if (head.matches("([^\0]\0){2}")) {
      return new InputStreamReader(in, StandardCharsets.UTF_16LE);
    }
    if (head.matches("(\0[^\0]){2}")) {
      return new InputStreamReader(in, StandardCharsets.UTF_16BE);
    }
    if (head.startsWith("\357\273\277")) {
      in.skipNBytes(3);
    }
    return new LenientUtf8Reader(in);
  }
}
