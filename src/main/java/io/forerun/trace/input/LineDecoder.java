package io.forerun.trace.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/** Decodes UTF-8, and takes any byte that is not UTF-8 for Windows-1252, which includes Latin-1. */
final class LineDecoder {
  private static final char REPLACEMENT = 0xfffd;

  private boolean guessed;

  String decode(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, UTF_8);
    return text.indexOf(REPLACEMENT) < 0
        ? text
        : decodeMixed(ByteBuffer.wrap(bytes, offset, length));
  }

  boolean hasGuessed() {
    return guessed;
  }

  private String decodeMixed(ByteBuffer bytes) {
    CharsetDecoder strict = UTF_8.newDecoder();
    Charset legacy = Charset.forName("windows-1252");
    CharBuffer text = CharBuffer.allocate(bytes.remaining());
    while (strict.decode(bytes, text, true).isError()) {
      text.put(new String(new byte[] {bytes.get()}, legacy));
      guessed = true;
    }
    return text.flip().toString();
  }
}
