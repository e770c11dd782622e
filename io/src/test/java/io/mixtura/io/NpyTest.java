package io.mixtura.io;

import static io.mixtura.io.Samples.QUIET;
import static io.mixtura.io.Samples.cells;
import static io.mixtura.io.Samples.column;
import static io.mixtura.io.Samples.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.primitives.Bytes;
import io.mixtura.core.Data;
import io.mixtura.core.spi.Support;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NpyTest {
  static final Path FIXTURES = Path.of("src/test/resources/io/mixtura/io");

  private static byte[] npy(String type, String order, String shape, byte[] cells) {
    String header =
        "{'descr': " + type + ", 'fortran_order': " + order + ", 'shape': " + shape + "}";
    return Bytes.concat(
        ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1), cells);
  }

  private static byte[] npy(String type, String shape, String hex) {
    return npy("'" + type + "'", "False", shape, HexFormat.of().parseHex(hex));
  }

  private static void refused(byte[] bytes, String... phrases) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(bytes, QUIET))
        .withMessageContainingAll(phrases);
  }

  /** NumPy 1.24 wrote these with numpy.lib.format.write_array. */
  @ParameterizedTest
  @ValueSource(strings = {"v1-little-f8", "v2-big-f4-fortran", "v3-u1", "v1-big-i2", "v1-f2"})
  void filesThatNumPyWrote(String name) throws IOException {
    Path file = FIXTURES.resolve(name + ".npy");
    double[][] expected = {{1, 2, 3}, {4, 5, 200}};
    assertThat(cells(Tables.read(file))).isEqualTo(expected);
    assertThat(cells(read(Samples.gzip(Files.readAllBytes(file)), QUIET))).isEqualTo(expected);
  }

  @Test
  void signsAndExtremes() throws IOException {
    assertThat(column(read(npy("|i1", "(2,)", "ff80"), QUIET), 0)).containsExactly(-1, -128);
    assertThat(read(npy("<u4", "(1,)", "ffffffff"), QUIET).get(0, 0)).isEqualTo(4294967295.0);
    assertThat(read(npy("<u8", "(1L,)", "ff".repeat(8)), QUIET).get(0, 0)).isEqualTo(0x1p64);
    assertThat(read(npy("<i8", "(1,)", "ff".repeat(8)), QUIET).get(0, 0)).isEqualTo(-1);
    assertThat(column(read(npy(">f2", "(3,)", "0001c1007e00"), QUIET), 0))
        .containsExactly(0x1p-24, -2.5, Double.NaN);
    assertThat(read(npy("|b1", "(1, 2)", "0100"), QUIET).row(0)).containsExactly(1, 0);
  }

  @Test
  void fortranOrderAcrossChunks(@TempDir Path directory) throws IOException {
    int rows = 200_003;
    ByteBuffer cells = ByteBuffer.allocate(rows * 3 * Double.BYTES);
    for (int i = 0; i < rows * 3; i++) {
      cells.putDouble(i);
    }
    byte[] bytes = npy("'>f8'", "True", "(" + rows + ", 3)", cells.array());
    Path file = Files.write(directory.resolve("f.npy"), bytes);
    for (Data data : new Data[] {Tables.read(file), read(bytes, QUIET)}) {
      for (int i : new int[] {0, 174_761, 174_762, rows - 1}) {
        assertThat(data.row(i)).containsExactly(i, rows + i, 2 * rows + i);
      }
    }
  }

  @Test
  void columnsTakeRoles() throws IOException {
    Data data =
        read(
            npy("|u1", "(2, 3)", "ff0a02000903"),
            QUIET.support(name -> Support.BINARY).binarize(127).labels("x2").weights("x3"));
    assertThat(column(data, 0)).containsExactly(1, 0);
    assertThat(data.classes()).containsExactly("9", "10");
    assertThat(data.weight(1)).isEqualTo(3);
  }

  @Test
  void refusals() {
    refused(npy("|O", "(1,)", "00"), "'|O'", "astype");
    refused(npy("<c16", "(1,)", "00"), "'<c16'");
    refused(npy("[('a', '<f8')]", "False", "(1,)", new byte[8]), "records");
    refused(npy("|u1", "(1, 1, 1)", "00"), "3 dimensions", "reshape");
    refused(npy("|u1", "()", "00"), "0 dimensions");
    refused(npy("|u1", "(0, 2)", ""), "no rows");
    refused(npy("|u1", "(1, 2000000)", ""), "limit of 1000000");
    refused(npy("|u1", "(99999999999999, 2)", "0000"), "cut short");
    refused(npy("|u1", "(-1, 2)", ""), "damaged");
    refused(npy("|u1", "(1,)", "0000"), "more bytes");
    refused(npy(">f4", "(2,)", "00000000ff800000"), "row 2", "'x1'", "infinite");
    refused("\u0093NUMPY\4\0\0\0".getBytes(ISO_8859_1), "version 4");
    refused("\u0093NUMPY\2\0\u00ff\u00ff\u00ff\u00ff".getBytes(ISO_8859_1), "limit");
  }
}
