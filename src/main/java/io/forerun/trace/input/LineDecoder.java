package io.forerun.trace.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;

/** Decodes a line as UTF-8 or, where it is not that, as Windows-1252, which includes Latin-1. */
final class LineDecoder {
  private static final char REPLACEMENT = 0xfffd;

  private boolean guessed;

  String decode(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, UTF_8);
    if (text.indexOf(REPLACEMENT) < 0 || isUtf8(ByteBuffer.wrap(bytes, offset, length))) {
      return text;
    }
    guessed = true;
    return new String(bytes, offset, length, Charset.forName("windows-1252"));
  }

  boolean hasGuessed() {
    return guessed;
  }

  private static boolean isUtf8(ByteBuffer bytes) {
    return !UTF_8
        .newDecoder()
        .decode(bytes, CharBuffer.allocate(bytes.remaining()), true)
        .isError();
  }
}
