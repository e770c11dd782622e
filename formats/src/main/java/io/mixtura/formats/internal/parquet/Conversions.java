package io.mixtura.formats.internal.parquet;

import static io.mixtura.formats.internal.Guard.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import io.mixtura.io.internal.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/**
 * Chooses the conversion for a field's type. Writers state a type as a logical one, as an older
 * converted one, or as both.
 */
final class Conversions {
  private static final long LARGEST_EXACT = 1L << 53;

  // Far beyond any real decimal; arithmetic on a damaged one would take for ever.
  private static final int DECIMAL_DIGITS = 1000;

  private Conversions() {}

  static Conversion of(SchemaElement field) {
    LogicalType logical = field.isSetLogicalType() ? field.getLogicalType() : new LogicalType();
    if (logical.isSetDECIMAL()) {
      return decimal(field.getType(), logical.getDECIMAL().getScale());
    }
    if (field.getConverted_type() == ConvertedType.DECIMAL) {
      return decimal(field.getType(), field.getScale());
    }
    return switch (field.getType()) {
      case BOOLEAN -> text(value -> String.valueOf(value.getBoolean()));
      case FLOAT -> number(ColumnReader::getFloat);
      case DOUBLE -> number(ColumnReader::getDouble);
      case INT32, INT64 -> integer(field, logical);
      case INT96 -> text(value -> Times.int96(value.getBinary().toByteBuffer()));
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> bytes(field, logical);
    };
  }

  private static Conversion integer(SchemaElement field, LogicalType logical) {
    ToLongFunction<ColumnReader> stored =
        field.getType() == Type.INT32 ? ColumnReader::getInteger : ColumnReader::getLong;
    var time = Times.of(logical, field.getConverted_type());
    if (time != null) {
      return text(value -> time.apply(stored.applyAsLong(value)));
    }
    boolean unsigned =
        logical.isSetINTEGER()
            ? !logical.getINTEGER().isIsSigned()
            : field.getConverted_type() == ConvertedType.UINT_32
                || field.getConverted_type() == ConvertedType.UINT_64;
    if (unsigned && field.getType() == Type.INT32) {
      return number(value -> (double) Integer.toUnsignedLong(value.getInteger()));
    }
    long smallestExact = unsigned ? 0 : -LARGEST_EXACT;
    return (value, cell) -> {
      long whole = stored.applyAsLong(value);
      if (whole >= smallestExact && whole <= LARGEST_EXACT) {
        cell.number = (double) whole;
      } else {
        // As in a CSV, a long identifier keeps all its digits when it is a label or is copied.
        cell.text = unsigned ? Long.toUnsignedString(whole) : Long.toString(whole);
      }
    };
  }

  private static Conversion decimal(Type type, int scale) {
    check(scale > -DECIMAL_DIGITS && scale < DECIMAL_DIGITS, "a decimal's scale");
    return switch (type) {
      case INT32 -> number(value -> BigDecimal.valueOf(value.getInteger(), scale).doubleValue());
      case INT64 -> number(value -> BigDecimal.valueOf(value.getLong(), scale).doubleValue());
      default -> number(value -> decimal(value.getBinary().getBytesUnsafe(), scale));
    };
  }

  private static double decimal(byte[] unscaled, int scale) {
    check(unscaled.length < DECIMAL_DIGITS, "a decimal's length");
    return new BigDecimal(new BigInteger(unscaled), scale).doubleValue();
  }

  private static Conversion bytes(SchemaElement field, LogicalType logical) {
    if (logical.isSetFLOAT16()) {
      return number(value -> half(value.getBinary().get2BytesLittleEndian()));
    }
    if (logical.isSetUUID()) {
      return text(value -> uuid(value.getBinary().toByteBuffer()));
    }
    if (logical.isSetSTRING() || field.getConverted_type() == ConvertedType.UTF8) {
      return text(value -> value.getBinary().toStringUsingUTF8());
    }
    return text(value -> textIfAny(value.getBinary().getBytesUnsafe()));
  }

  /** Enums and JSON are text, and so is much that Hive and Impala store as bare bytes. */
  private static String textIfAny(byte[] bytes) {
    if (bytes.length <= Limits.FIELD_CHARS && Utf8.isWellFormed(bytes)) {
      String text = new String(bytes, UTF_8);
      if (text.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c))) {
        return text;
      }
    }
    return "[binary]";
  }

  /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (0x400 + fraction), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  private static String uuid(ByteBuffer bytes) {
    return new UUID(bytes.getLong(), bytes.getLong()).toString();
  }

  private static Conversion number(ToDoubleFunction<ColumnReader> number) {
    return (value, cell) -> cell.number = number.applyAsDouble(value);
  }

  private static Conversion text(Function<ColumnReader, String> text) {
    return (value, cell) -> cell.text = text.apply(value);
  }
}
