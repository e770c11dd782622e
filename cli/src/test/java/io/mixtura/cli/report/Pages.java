package io.mixtura.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Product;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Summary;
import io.mixtura.core.spi.Support;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussians;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Tables, models and reports for the tests, and the data of a page as its scripts read it. */
final class Pages {
  static final String HOSTILE = "</script><b>{a}{c|x}<img src=x onerror=alert(1)>{{data}}$1\\<!--";

  private Pages() {}

  /** Parses strictly, so a NaN or an Infinity in the page fails every test. */
  static JsonNode data(Report report) throws IOException {
    return data(report.html());
  }

  static JsonNode data(String html) throws IOException {
    String opening = "<script type=\"application/json\" id=\"data\">";
    int from = html.indexOf(opening) + opening.length();
    return new ObjectMapper().readTree(html.substring(from, html.indexOf("</script>", from)));
  }

  static double[] numbers(JsonNode array) {
    return array
        .valueStream()
        .mapToDouble(n -> n.isNull() ? Double.NaN : n.doubleValue())
        .toArray();
  }

  /** Returns the texts under the first heading of this name. */
  static List<String> column(JsonNode table, String heading) {
    int j = table.get("headings").valueStream().map(JsonNode::asText).toList().indexOf(heading);
    return table.get("rows").valueStream().map(row -> row.get(j).get("text").asText()).toList();
  }

  /** Returns the texts of one line of a table. */
  static List<String> line(JsonNode table, int row) {
    return table.get("rows").get(row).findValuesAsText("text");
  }

  /** Checks a component's curve along a given column. */
  static void assertCurve(JsonNode sweep, int k, DoubleUnaryOperator expected) {
    assertThat(numbers(sweep.get("curves").get(k)))
        .hasSizeGreaterThan(100)
        .containsExactly(
            Arrays.stream(numbers(sweep.get("at"))).map(expected).toArray(), within(1e-4));
  }

  /** Reads the first columns of an example file. */
  static Data example(String name, int columns) throws IOException {
    List<List<String>> lines =
        Files.readAllLines(Path.of("..", "examples", name + ".csv")).stream()
            .map(line -> Splitter.on(',').splitToList(line).subList(0, columns))
            .toList();
    Data.Builder table = Data.builder(Columns.of(lines.get(0)));
    for (List<String> line : lines.subList(1, lines.size())) {
      table.add(
          line.stream()
              .mapToDouble(x -> x.isEmpty() || x.equals("NA") ? Double.NaN : Double.parseDouble(x))
              .toArray());
    }
    return table.build();
  }

  static Report fitted(Family<?> family, int k, Data data) {
    return fitted(Em.of(family).components(k), data);
  }

  static Report fitted(Em<?> settings, Data data) {
    Em<?> em = settings.restarts(6).threads(1);
    return Report.of(em.fit(data), em, data);
  }

  /** Returns a mixture with equal weights. */
  static <C extends Component> Mixture<C> mixture(
      Family<C> family, Columns columns, Parameters... parameters) {
    double[] weights = new double[parameters.length];
    Arrays.fill(weights, 1.0 / weights.length);
    Family<C> bound = family.forColumns(columns);
    return Mixture.of(
        bound, columns, weights, Arrays.stream(parameters).map(bound::component).toList());
  }

  static Parameters vector(String name, double... values) {
    return Parameters.empty().with(name, values);
  }

  static Data draw(Mixture<?> mixture, int rows) {
    return mixture.sample(rows, 1).data();
  }

  static Report sampled(Mixture<?> mixture, int rows) {
    return Report.of(mixture, draw(mixture, rows));
  }

  /** Returns a table with a measurement, a count, a yes/no answer and a category. */
  static Data survey(Columns columns) {
    SplittableRandom random = new SplittableRandom(3);
    Data.Builder table = Data.builder(columns);
    for (int i = 0; i < 300; i++) {
      int group = i % 2;
      table.add(
          160 + 18 * group + 6 * random.nextGaussian(),
          random.nextInt(3 + 5 * group) + group,
          random.nextDouble() < 0.15 + 0.6 * group ? 1 : 0,
          random.nextDouble() < 0.6 ? 2 * group : 1);
    }
    return table.build();
  }

  static Product surveyFamily(Columns columns) {
    return Product.of(Gaussians.full(), columns.name(0))
        .and(Poissons.independent(), columns.name(1))
        .and(Bernoullis.independent(), columns.name(2))
        .and(Categoricals.independent(), columns.name(3));
  }

  /** Returns k Bernoulli components over 28 x 28 pixels, each a bar in a place of its own. */
  static Mixture<?> bars(int k) {
    IntFunction<Parameters> bar =
        c ->
            vector(
                "probability",
                IntStream.range(0, 784).mapToDouble(j -> j % 28 / 7 == c ? 0.8 : 0.2).toArray());
    return mixture(
        Bernoullis.independent(),
        Columns.numbered(784),
        IntStream.range(0, k).mapToObj(bar).toArray(Parameters[]::new));
  }

  /** A plug-in with no ability at all: it hides those of the family inside it. */
  record Bare<C extends Component>(Family<C> inner) implements Family<Bare.Opaque> {
    record Opaque(Component inner) implements Component {
      @Override
      public int dimension() {
        return inner.dimension();
      }

      @Override
      public Parameters parameters() {
        return inner.parameters();
      }

      @Override
      public double logDensity(double[] row) {
        return inner.logDensity(row);
      }

      @Override
      public double[] sample(RandomGenerator random) {
        return inner.sample(random);
      }
    }

    @Override
    public String name() {
      return "bare";
    }

    @Override
    public Support support(String column) {
      return inner.support(column);
    }

    @Override
    public Opaque component(Parameters parameters) {
      return new Opaque(inner.component(parameters));
    }

    @Override
    public Opaque initial(Summary data) {
      return new Opaque(inner.initial(data));
    }

    @Override
    public Moments<Opaque> moments(List<Opaque> current) {
      throw new UnsupportedOperationException("it is only reported on, never fitted");
    }

    @Override
    public int freeParameters(List<Opaque> components) {
      return components.size() * components.get(0).parameters().toArray().length;
    }
  }
}
