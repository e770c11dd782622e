package io.mixtura.io;

import static io.mixtura.io.Samples.QUIET;
import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.spi.Support;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TableWriterTest {
  private static String row(Dialect dialect, Consumer<TableWriter> cells) throws IOException {
    StringWriter out = new StringWriter();
    TableWriter writer = TableWriter.of(out, dialect);
    cells.accept(writer);
    writer.endRow();
    writer.flush();
    return out.toString();
  }

  @Test
  void textCannotBecomeAFormula() throws IOException {
    List<String> texts = List.of("=1+1", "+A1", "-1+1", "@SUM(A1)", " \t=x", "\r=x", "a;=b", "-");
    assertThat(row(Dialect.csv(), writer -> writer.texts(texts)))
        .isEqualTo("'=1+1,'+A1,'-1+1,'@SUM(A1),'=x,'=x,\"a;=b\",'-\n");
  }

  @Test
  void numbersStayNumbers() throws IOException {
    assertThat(row(Dialect.tsv(), writer -> writer.texts(List.of("-1.5", "+2", " -3e-2", "-1,5"))))
        .isEqualTo("-1.5\t+2\t -3e-2\t-1,5\n");
    assertThat(
            row(
                Dialect.csv(),
                writer ->
                    writer
                        .number(-3)
                        .number(Double.NaN)
                        .number(0.1)
                        .number(Math.log(0))
                        .number(2e20)))
        .isEqualTo("-3,,0.1,-1e999,2.0E20\n");
  }

  @Test
  void keepsTheInputsDialect() throws IOException {
    Consumer<TableWriter> cells = writer -> writer.text("a b").number(Double.NaN).number(-0.5);
    try (TableReader german = Samples.open("a;b\r\n1,5;2\r\n", QUIET);
        TableReader aligned = Samples.open("a  b\n1.5  2\n", QUIET);
        TableReader single = Samples.open("a\n1.5\n", QUIET)) {
      assertThat(row(german.dialect(), cells)).isEqualTo("a b;;-0,5\r\n");
      assertThat(row(aligned.dialect(), cells)).isEqualTo("\"a b\" \"\" -0.5\n");
      assertThat(row(single.dialect(), cells)).isEqualTo("a b,,-0.5\n");
    }
  }

  @Test
  void guardedNamesAndLevelsReadBack() throws IOException {
    Columns columns = Columns.of("=c").withLevels("=c", List.of("#1", "+", "a,\"b\""));
    StringBuilder text = new StringBuilder(row(Dialect.csv(), writer -> writer.text("=c")));
    for (double value : new double[] {1, 0, Double.NaN, 2}) {
      text.append(row(Dialect.csv(), writer -> writer.value(columns, 0, value)));
    }
    Data data = Samples.read(text.toString(), QUIET.support(name -> Support.CATEGORY));
    assertThat(data.columns()).isEqualTo(columns);
    assertThat(Samples.column(data, 0)).containsExactly(1, 0, Double.NaN, 2);
  }

  @Property(seed = "1", tries = 300)
  void everyFiniteDoubleReadsBackExactly(@ForAll long bits) throws IOException {
    double value = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L & ~(1L << 52));
    String text = "a\n" + row(Dialect.csv(), writer -> writer.number(value));
    assertThat(Double.doubleToLongBits(Samples.read(text).get(0, 0)))
        .isEqualTo(Double.doubleToLongBits(value));
  }
}
