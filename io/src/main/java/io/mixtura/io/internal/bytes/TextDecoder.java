package io.mixtura.io.internal.bytes;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.CharSource;
import io.mixtura.io.internal.Limits;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into text, and refuses invalid ones instead of replacing them. Text without a
 * byte-order mark is UTF-8, unless its first non-ASCII bytes are invalid: then it is Windows-1252.
 */
public final class TextDecoder extends Reader {
  private static final String NEEDS_FORMATS = ", which needs the module mixtura-formats";
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "PK\3\4",
          "a zip archive, such as .npz, or .xlsx" + NEEDS_FORMATS,
          "\u00d0\u00cf\u0011\u00e0",
          "an Excel workbook of the old kind (.xls), or one with a password",
          "PAR1\u0015",
          "a Parquet file" + NEEDS_FORMATS,
          "\u0089HDF",
          "an HDF5 file",
          "\u00fd7zXZ",
          "packed with xz",
          "BZh91AY",
          "packed with bzip2",
          "(\u00b5/\u00fd",
          "packed with zstd");

  private final Input input;
  private final Consumer<String> notices;
  private final ByteBuffer bytes = ByteBuffer.allocate(Limits.BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(Limits.BUFFER).flip();
  private CharsetDecoder decoder;
  private boolean mayBeLegacy;
  private boolean started;
  private boolean ended;
  private long line = 1;
  private char previous;

  public TextDecoder(Input input, @Nullable Charset given, Consumer<String> notices)
      throws IOException {
    this.input = input;
    this.notices = notices;
    String first = input.peek();
    for (Map.Entry<String, String> format : OTHER_FORMATS.entrySet()) {
      if (first.startsWith(format.getKey())) {
        throw input.refuse("it is " + format.getValue() + "; unpack it or save it as plain text");
      }
    }
    Charset charset = byByteOrderMark(first);
    if (charset == null) {
      charset = given != null ? given : unmarkedUtf16(first);
    }
    mayBeLegacy = charset == null;
    decoder = (charset == null ? UTF_8 : charset).newDecoder();
  }

  private static @Nullable Charset byByteOrderMark(String first) {
    if (first.startsWith("\u00ff\u00fe\0\0") || first.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (first.startsWith("\u00ff\u00fe")) {
      return UTF_16LE;
    }
    if (first.startsWith("\u00fe\u00ff")) {
      return UTF_16BE;
    }
    return first.startsWith("\u00ef\u00bb\u00bf") ? UTF_8 : null;
  }

  /** ASCII in UTF-16 has a zero in every other byte; half that many are taken as proof. */
  private static @Nullable Charset unmarkedUtf16(String first) {
    int[] zeros = new int[2];
    for (int i = 0; i < first.length(); i++) {
      zeros[i % 2] += first.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) * 4 <= first.length()) {
      return null;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }

  /** Returns a reader of a head that was taken from {@code rest}, then that, then an end. */
  public static Reader rejoin(String head, Reader rest, String end) throws IOException {
    CharSource middle =
        new CharSource() {
          @Override
          public Reader openStream() {
            return rest;
          }
        };
    return CharSource.concat(CharSource.wrap(head), middle, CharSource.wrap(end)).openStream();
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void decode() throws IOException {
    bytes.compact();
    if (!ended && bytes.hasRemaining()) {
      int read = input.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = read < 0;
      bytes.position(bytes.position() + Math.max(read, 0));
    }
    CoderResult result = decoder.decode(bytes.flip(), chars.clear(), ended);
    inspect(chars.flip());
    if (result.isError()) {
      if (!mayBeLegacy) {
        throw input.refuse(
            line,
            ("the text is not valid " + decoder.charset())
                + "; save the file as UTF-8 or name its encoding with --encoding");
      }
      mayBeLegacy = false;
      decoder = Charset.forName("windows-1252").newDecoder();
      notices.accept(
          input.name + " is not UTF-8 and is read as Windows-1252; --encoding names another");
    }
  }

  /** Counts lines, refuses zero bytes, notes non-ASCII text and drops byte-order marks. */
  private void inspect(CharBuffer text) {
    char[] array = text.array();
    int seen = 0;
    char before = previous;
    for (int i = 0; i < text.limit(); i++) {
      char c = array[i];
      seen |= c;
      if (c <= '\r') {
        if (c == 0) {
          throw input.refuse(
              line,
              "it holds a zero byte, so it is damaged or not text; check the file, or name its"
                  + " encoding with --encoding");
        }
        line += c == '\r' || (c == '\n' && before != '\r') ? 1 : 0;
      }
      before = c;
    }
    previous = before;
    mayBeLegacy &= seen < 0x80;
    while (!started && text.hasRemaining()) {
      started = array[text.position()] != '\ufeff';
      text.position(text.position() + (started ? 0 : 1));
    }
  }

  /** Leaves the input open, since it belongs to the caller. */
  @Override
  public void close() {}
}
