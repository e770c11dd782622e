package io.mixtura.io;

import static io.mixtura.io.Samples.QUIET;
import static io.mixtura.io.Samples.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.primitives.Bytes;
import io.mixtura.core.Data;
import io.mixtura.io.internal.format.Reading;
import io.mixtura.io.internal.format.RowCounts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No line vanishes without being counted. */
class PassedOverTest {
  private final List<String> notices = new ArrayList<>();
  private final ReadOptions options = ReadOptions.defaults().notices(notices::add);

  @Test
  void everyKindOfLineIsCounted() throws IOException {
    String text =
        "# survey\nWave 2\n\na,b\n# units\n1.5,2\n#3.5,4\n\n,\n5.5,\nNA,NA\n6.5,7\n,\n\n\n";
    try (TableReader reader = Samples.open(text, options)) {
      assertThat(reader.read().rows()).isEqualTo(4);
      assertThat(Reading.facts(reader).counts()).isEqualTo(new RowCounts(1, 3, 8));
    }
    assertThat(notices)
        .last()
        .asString()
        .contains("8 lines are passed over", "3 above", "3 empty", "2 comments", "line 5");
  }

  @Test
  void blankLinesAloneAreCountedWithoutANotice() throws IOException {
    try (TableReader reader = Samples.open("a,b\n1.5,2\n\n3.5,4\n\n", options)) {
      reader.read();
      assertThat(Reading.facts(reader).counts()).isEqualTo(new RowCounts(0, 0, 1));
    }
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Amp1,Amp2,1,2", "id,2019,2020,2021", "mass,1,2,3", "nm,400.5,410.5,420.5"})
  void wordsBesideNumbersMakeAHeader(String header) throws IOException {
    Data data = Samples.read(table(header, 9, i -> (i + ".5,").repeat(3) + "0.25"), options);
    assertThat(data.columns().names()).containsExactly(header.split(",", -1));
    assertThat(data.rows()).isEqualTo(9);
  }

  @Test
  void gzipDataCutAnywhereButBetweenMembersIsRefused() throws IOException {
    byte[] first = Samples.gzip("a,b\n1,2\n3,4\n".getBytes(UTF_8));
    byte[] both = Bytes.concat(first, Samples.gzip("5,6\n".getBytes(UTF_8)));
    assertThat(Samples.read(both, QUIET).rows()).isEqualTo(3);
    assertThat(Samples.read(Arrays.copyOf(both, both.length + 512), QUIET).rows()).isEqualTo(3);
    for (int length = first.length + 1; length < both.length; length++) {
      byte[] cut = Arrays.copyOf(both, length);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Samples.read(cut, QUIET))
          .withMessageContaining("gzip");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> TableReader.open(Samples.trickle(cut), "t.gz", QUIET).read())
          .withMessageContaining("gzip");
    }
    both[first.length]++;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Samples.read(both, QUIET))
        .withMessageContaining("gzip");
  }
}
