package io.mixtura.io.internal.npy;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mixtura.io.internal.Limits;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.format.Numbers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of a NumPy array file, versions 1 to 3.
 *
 * @param kind NumPy's letter for the type: f, i, u or b
 * @param bytes the size of one cell
 * @param offset where the cells start
 */
public record NpyHeader(
    char kind, int bytes, ByteOrder order, boolean byColumn, long rows, int columns, int offset) {
  public static final String MAGIC = "\u0093NUMPY";

  private static final Set<String> TYPES =
      Set.of("f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1");
  private static final String DAMAGED = "the .npy header is damaged; save the array again";

  static NpyHeader read(Input input) throws IOException {
    int version = Byte.toUnsignedInt(take(input, MAGIC.length() + 2).get(MAGIC.length()));
    if (version < 1 || version > 3) {
      throw input.refuse("it is .npy version " + version + "; save it as version 1, 2 or 3");
    }
    ByteBuffer size = take(input, version == 1 ? 2 : 4);
    long length =
        version == 1 ? Short.toUnsignedInt(size.getShort()) : Integer.toUnsignedLong(size.getInt());
    if (length > Limits.NPY_HEADER_BYTES) {
      throw input.refuse(
          ("the .npy header is longer than the limit of " + Limits.NPY_HEADER_BYTES)
              + " bytes; save a plain array of numbers");
    }
    String text = new String(take(input, (int) length).array(), UTF_8);
    String type = field(input, text, "descr", "'[^']*+'|\"[^\"]*+\"|\\[").replaceAll("['\"]", "");
    if (!type.matches("[<>|=].*") || !TYPES.contains(type.substring(1))) {
      throw input.refuse(
          ("the array holds " + (type.equals("[") ? "records" : "the type " + Messages.quote(type)))
              + "; save floats, integers or booleans, as with array.astype(float)");
    }
    long[] shape = shape(input, field(input, text, "shape", "\\([^)]*+\\)"));
    return new NpyHeader(
        type.charAt(1),
        type.charAt(2) - '0',
        type.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        field(input, text, "fortran_order", "True|False").equals("True") && shape[1] > 1,
        shape[0],
        (int) shape[1],
        MAGIC.length() + 2 + size.capacity() + (int) length);
  }

  /** Returns the number of bytes that the cells take. */
  long length() {
    return rows * columns * bytes;
  }

  /** Returns the cell that starts at this byte. */
  double cell(ByteBuffer cells, int at) {
    if (kind == 'f') {
      return bytes == 8
          ? cells.getDouble(at)
          : bytes == 4 ? cells.getFloat(at) : half(cells.getShort(at));
    }
    long value = integer(cells, at);
    // An unsigned value beyond long is halved; keeping its lowest bit keeps the rounding right.
    return kind == 'u' && value < 0 ? 2.0 * (double) ((value >>> 1) | (value & 1)) : (double) value;
  }

  /** Returns a cell's text, with every digit of an integer. */
  String text(ByteBuffer cells, int at) {
    if (kind == 'f') {
      return Numbers.format(cell(cells, at));
    }
    long value = integer(cells, at);
    return kind == 'u' ? Long.toUnsignedString(value) : Long.toString(value);
  }

  private long integer(ByteBuffer cells, int at) {
    long signed =
        switch (bytes) {
          case 1 -> cells.get(at);
          case 2 -> cells.getShort(at);
          case 4 -> cells.getInt(at);
          default -> cells.getLong(at);
        };
    if (kind == 'b') {
      return signed == 0 ? 0 : 1;
    }
    return kind == 'u' ? signed & (-1L >>> (Long.SIZE - Byte.SIZE * bytes)) : signed;
  }

  /** Decodes an IEEE 754 half-precision number: a sign, 5 bits of exponent and 10 of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (fraction + 0x400), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  private static long[] shape(Input input, String tuple) {
    String inner = tuple.replaceAll("[()\\sL]", "");
    String[] sizes = inner.isEmpty() ? new String[0] : inner.replaceAll(",$", "").split(",", -1);
    for (String size : sizes) {
      if (!size.matches("\\d{1,18}")) {
        throw input.refuse(DAMAGED);
      }
    }
    if (sizes.length < 1 || sizes.length > 2) {
      throw input.refuse(
          ("the array has " + sizes.length + " dimensions; save rows by columns, as with")
              + " array.reshape(len(array), -1)");
    }
    long rows = Long.parseLong(sizes[0]);
    long columns = sizes.length == 1 ? 1 : Long.parseLong(sizes[1]);
    if (columns == 0 || columns > Limits.COLUMNS) {
      throw input.refuse(
          ("the array has " + columns + " columns; give 1 to the limit of " + Limits.COLUMNS)
              + ", with a row for each observation");
    }
    if (rows > Long.MAX_VALUE / (2 * Double.BYTES) / columns) {
      throw input.refuse(DAMAGED);
    }
    return new long[] {rows, columns};
  }

  private static String field(Input input, String text, String name, String value) {
    Matcher matcher = Pattern.compile(name + "['\"]\\s*+:\\s*+(" + value + ")").matcher(text);
    if (!matcher.find()) {
      throw input.refuse(DAMAGED);
    }
    return matcher.group(1);
  }

  private static ByteBuffer take(Input input, int count) throws IOException {
    byte[] bytes = input.readNBytes(count);
    if (bytes.length < count) {
      throw input.refuse(DAMAGED);
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
