package io.mixtura.formats.internal.parquet;

import static io.mixtura.formats.internal.Guard.check;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.mixtura.formats.internal.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks the pages of one file, without native code. */
final class Codecs {
  // No byte unpacks to more than these, so a page that claims more is damaged.
  private static final int LZ_RATIO = 256;
  private static final int ZSTD_RATIO = 1 << 15;

  // A Zstandard frame starts with a magic number, flags and, unless it is one segment, a window.
  private static final int ZSTD_FLAGS = 4;
  private static final int ZSTD_ONE_SEGMENT = 0x20;
  private static final int ZSTD_WINDOW = 5;
  private static final byte ZSTD_WINDOW_OF_8_MB = 13 << 3;

  private @Nullable Decompressor zstd; // Kept, since it has large tables.

  byte[] unpack(CompressionCodec codec, byte[] packed, int size) throws IOException {
    if (size == 0) {
      return new byte[0];
    }
    return switch (codec) {
      case UNCOMPRESSED -> packed;
      case SNAPPY -> block(new SnappyDecompressor(), packed, size, LZ_RATIO);
      case LZ4_RAW -> block(new Lz4Decompressor(), packed, size, LZ_RATIO);
      case LZ4 -> oldLz4(packed, size);
      case ZSTD -> zstd(packed, size);
      case GZIP -> stream(new GZIPInputStream(new ByteArrayInputStream(packed)), size);
      case BROTLI -> stream(new BrotliInputStream(new ByteArrayInputStream(packed)), size);
      case LZO ->
          throw new Refusal(
              "the Parquet file is compressed with LZO, which is not read; save it with Snappy or"
                  + " Zstandard");
    };
  }

  private byte[] zstd(byte[] packed, int size) {
    // The highest levels declare a window that the library refuses. It needs none, because the
    // whole page is unpacked into one array.
    if ((packed[ZSTD_FLAGS] & ZSTD_ONE_SEGMENT) == 0) {
      packed[ZSTD_WINDOW] = ZSTD_WINDOW_OF_8_MB;
    }
    if (zstd == null) {
      zstd = new ZstdDecompressor();
    }
    return block(zstd, packed, size, ZSTD_RATIO);
  }

  /** Under this name Spark writes Hadoop's frames, and fastparquet one bare block. */
  private static byte[] oldLz4(byte[] packed, int size) {
    try {
      return hadoopLz4(ByteBuffer.wrap(packed), size);
    } catch (RuntimeException notFramed) {
      return block(new Lz4Decompressor(), packed, size, LZ_RATIO);
    }
  }

  /** A frame is its unpacked length, and then blocks that each follow their packed length. */
  private static byte[] hadoopLz4(ByteBuffer packed, int size) {
    ByteBuffer page = ByteBuffer.wrap(allocate(size, packed.remaining(), LZ_RATIO));
    while (page.hasRemaining()) {
      int frameEnd = page.position() + packed.getInt();
      while (page.position() < frameEnd) {
        int length = packed.getInt();
        new Lz4Decompressor().decompress(packed.slice(packed.position(), length), page);
        packed.position(packed.position() + length);
      }
    }
    return page.array();
  }

  private static byte[] block(Decompressor codec, byte[] packed, int size, int ratio) {
    byte[] page = allocate(size, packed.length, ratio);
    check(codec.decompress(packed, 0, packed.length, page, 0, size) == size, "a short page");
    return page;
  }

  private static byte[] allocate(int size, int packedSize, int ratio) {
    check(size <= (long) ratio * packedSize, "a page too large for its packed bytes");
    return new byte[size];
  }

  private static byte[] stream(InputStream unpacked, int size) throws IOException {
    try (unpacked) {
      byte[] page = unpacked.readNBytes(size);
      // Reading to the end makes gzip verify its checksum.
      check(page.length == size && unpacked.read() < 0, "a page of another size");
      return page;
    }
  }
}
