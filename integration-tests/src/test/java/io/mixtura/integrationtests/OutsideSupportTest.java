package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.OnlineEm;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Summary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A row that a family cannot produce is named, even if the family has no check of its own. */
class OutsideSupportTest {
  @TempDir Path scratch;

  static Stream<Family<?>> unchecked() {
    return Stream.of(new UncheckedExponentials(), new Sizes(), new Spans());
  }

  /** The first row has no weight, so a sample numbers the rows otherwise than the table does. */
  private static Data table(int rows, int badRow) {
    SplittableRandom random = new SplittableRandom(1);
    Data.Builder table = Data.builder(Columns.of("a", "b"));
    for (int i = 0; i < rows; i++) {
      double b = i == 0 || i == badRow ? -0.5 : 1 + random.nextExponential();
      table.add(new double[] {1 + random.nextExponential(), b}, i == 0 ? 0 : 1, null);
    }
    return table.build();
  }

  @ParameterizedTest
  @MethodSource("unchecked")
  void aFitNamesTheRow(Family<?> family) {
    Em<?> em = Em.of(family).components(2);
    for (Em<?> way : List.of(em, em.restarts(1), em.components(1))) {
      for (int rows : new int[] {400, 40_000}) {
        assertThatThrownBy(() -> way.fit(table(rows, rows - 7)))
            .isInstanceOf(DataException.class)
            .hasMessageStartingWith("row " + (rows - 6) + ":")
            .hasMessageContainingAll("-0.5", family.name())
            .hasMessageNotContaining("fixed");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("unchecked")
  void onlineEmNamesTheRowAndGoesOn(Family<?> family) {
    OnlineEm<?> online = Em.of(family).components(2).restarts(1).online(table(100, -1));
    String before = online.mixture().toString();
    assertThatThrownBy(() -> online.update(table(50, 20)))
        .isInstanceOf(DataException.class)
        .hasMessageStartingWith("row 21:")
        .hasMessageContaining("-0.5");
    assertThat(online.mixture()).hasToString(before);
    assertThat(online.update(table(50, -1))).doesNotHaveToString(before);
  }

  @Test
  void fixedParametersAreBlamedIfTheyRuleTheRowOut() {
    Parameters never = Parameters.empty().with("probability", new double[] {0});
    Em<?> em = Em.of(Bernoullis.independent()).components(1).fix(0, never);
    assertThatThrownBy(() -> em.fit(new double[][] {{0}, {0}, {1}}))
        .isInstanceOf(DataException.class)
        .hasMessageStartingWith("row 3:")
        .hasMessageContaining("fixed");
  }

  @ParameterizedTest
  @CsvSource({
    "fit -k 2 --family unchecked, -0.5",
    "fit -k 2 --family sizes --stream, -0.5",
    "select -k 1..2 --family unchecked, -0.5",
    "fit -k 2 --family unchecked --online, -0.5",
    "fit -k 2 --family gaussian --online, 1.0E200"
  })
  void theCommandNamesTheLine(String command, String cell) throws Exception {
    Path services = Files.createDirectories(scratch.resolve("plugin/META-INF/services"));
    Files.write(
        services.resolve(FamilyProvider.class.getName()),
        List.of(UncheckedExponentials.class.getName(), Sizes.class.getName()));
    List<String> lines = new ArrayList<>(List.of("a,b"));
    IntStream.range(0, 5000).forEach(i -> lines.add((1.5 + i % 7) + "," + (1.25 + i % 11)));
    lines.set(4499, "2.5," + cell);
    Files.write(scratch.resolve("t.csv"), lines);

    String[] arguments = (command + " t.csv --plugins plugin").split(" ");
    Jvm ended = Jvm.run(scratch, Jvm.CLASS_PATH, "io.mixtura.cli.Main", arguments);
    assertThat(ended.exitCode()).as(ended.err()).isEqualTo(2);
    assertThat(ended.err()).contains("line 4500", "column 'b' holds " + cell).hasLineCount(1);
  }

  /** Exponential times with one mean for both columns. */
  private record Span(double mean) implements Component {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public Parameters parameters() {
      return Parameters.empty().with("mean", mean);
    }

    @Override
    public double logDensity(double[] row) {
      return Math.min(row[0], row[1]) < 0
          ? Double.NEGATIVE_INFINITY
          : -(row[0] + row[1]) / mean - 2 * Math.log(mean);
    }

    @Override
    public double[] sample(RandomGenerator random) {
      return new double[] {mean * random.nextExponential(), mean * random.nextExponential()};
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record SpanSums(double[][] sums) implements Moments<Span> {
    @Override
    public void add(Block block, double[][] weights) {
      for (int i = 0; i < block.rows(); i++) {
        for (int k = 0; k < sums.length; k++) {
          sums[k][0] += weights[k][i] * (block.column(0)[i] + block.column(1)[i]) / 2;
        }
      }
    }

    @Override
    public Estimate<Span> maximize(double[] counts) {
      return Estimate.of(
          IntStream.range(0, counts.length)
              .mapToObj(k -> new Span(counts[k] > 0 ? sums[k][0] / counts[k] : 1))
              .toList());
    }
  }

  /** A family on the general interfaces, which cannot say which cell is at fault. */
  private static final class Spans implements Family<Span> {
    @Override
    public String name() {
      return "spans";
    }

    @Override
    public Span component(Parameters parameters) {
      return new Span(parameters.number("mean"));
    }

    @Override
    public Span initial(Summary summary) {
      return new Span(summary.mean(0));
    }

    @Override
    public Moments<Span> moments(List<Span> current) {
      return new SpanSums(new double[current.size()][1]);
    }

    @Override
    public int freeParameters(List<Span> components) {
      return components.size();
    }
  }
}
