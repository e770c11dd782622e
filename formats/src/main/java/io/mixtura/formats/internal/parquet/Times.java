package io.mixtura.formats.internal.parquet;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_TIME;
import static java.time.temporal.ChronoUnit.MICROS;
import static java.time.temporal.ChronoUnit.MILLIS;
import static java.time.temporal.ChronoUnit.NANOS;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.function.LongFunction;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.jspecify.annotations.Nullable;

/** Writes dates and times as ISO 8601 text, so that they are never fitted as counts. */
final class Times {
  private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();
  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

  private Times() {}

  /** Returns how to write the integers of a type, or null if they are no dates or times. */
  static @Nullable LongFunction<String> of(LogicalType logical, @Nullable ConvertedType converted) {
    if (logical.isSetDATE()) {
      return Times::date;
    }
    if (logical.isSetTIME()) {
      return time(unit(logical.getTIME().getUnit()));
    }
    if (logical.isSetTIMESTAMP()) {
      TimestampType type = logical.getTIMESTAMP();
      return timestamp(unit(type.getUnit()), type.isIsAdjustedToUTC() ? "Z" : "");
    }
    if (converted == null) {
      return null;
    }
    return switch (converted) {
      case DATE -> Times::date;
      case TIME_MILLIS -> time(MILLIS);
      case TIME_MICROS -> time(MICROS);
      case TIMESTAMP_MILLIS -> timestamp(MILLIS, "Z");
      case TIMESTAMP_MICROS -> timestamp(MICROS, "Z");
      default -> null;
    };
  }

  /** Spark's and Impala's timestamp: the nanoseconds of the day, then the Julian day. */
  static String int96(ByteBuffer bytes) {
    long nanos = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong();
    long days = bytes.getInt() - JULIAN_DAY_OF_EPOCH;
    return ISO_LOCAL_DATE_TIME.format(EPOCH.plusDays(days).plusNanos(nanos));
  }

  private static String date(long days) {
    return LocalDate.ofEpochDay(days).toString();
  }

  private static LongFunction<String> time(ChronoUnit unit) {
    return count -> ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(count, unit));
  }

  private static LongFunction<String> timestamp(ChronoUnit unit, String zone) {
    return count -> ISO_LOCAL_DATE_TIME.format(EPOCH.plus(count, unit)) + zone;
  }

  private static ChronoUnit unit(TimeUnit unit) {
    return unit.isSetMILLIS() ? MILLIS : unit.isSetMICROS() ? MICROS : NANOS;
  }
}
