package io.mixtura.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.DataException;
import io.mixtura.io.internal.format.Schema;
import java.util.List;
import org.junit.jupiter.api.Test;

class LineIndexTest {
  @Test
  void linesAreKeptInBoundedSpace() {
    Schema schema = new Schema("f", "line", List.of(), false, List.of());
    LineIndex even = new LineIndex(schema);
    LineIndex uneven = new LineIndex(schema);
    for (int row = 0; row < 300_000; row++) {
      even.add(2L * row + 3);
      uneven.add(row + row / 2 + 2L);
    }
    assertThat(even.line(299_999)).hasValue(600_001);
    assertThat(uneven.line(99_001)).hasValue(148_503);
    assertThat(uneven.explain(new DataException(299_999, "bad"))).hasMessage("f, row 300000: bad");
  }
}
