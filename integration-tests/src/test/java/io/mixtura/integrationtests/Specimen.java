package io.mixtura.integrationtests;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Families;
import io.mixtura.core.Product;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A family with its settings, and tables of two groups that it can take. */
record Specimen(String label, Family<?> family) {
  private static final List<String> STRUCTURES =
      List.of("EII VII EEI VEI EVI VVI EEE VEE EVE VVE EEV VEV EVV VVV".split(" "));
  private static final int COLUMNS = 4;

  /** What a table has beyond its cells. */
  enum Extra {
    WEIGHTS,
    MISSING_CELLS,
    LABELS
  }

  /** Returns each family once. */
  static List<Specimen> basic() {
    List<Specimen> basic = new ArrayList<>();
    for (String name : Families.names()) {
      basic.add(
          switch (name) {
            case "product" -> product();
            case "binomial" -> of(name, "trials=40");
            case "covariates" -> of(name, "family=gaussian", "column.0=x2");
            case "logistic-regression" -> of(name, "response=x4", "trials=x3");
            default -> name.endsWith("-regression") ? of(name, "response=x4") : of(name);
          });
    }
    return basic;
  }

  /** Returns each family with every structure and kind of setting. */
  static List<Specimen> all() {
    List<Specimen> all = basic();
    for (String structure : STRUCTURES) {
      all.add(of("gaussian", "covariance=" + structure, "prior=default"));
      if (!structure.equals("VVV")) {
        all.add(of("gaussian", "covariance=" + structure));
        all.add(of("student-t", "covariance=" + structure));
      }
    }
    all.add(of("gaussian", "ridge=0.1"));
    all.add(of("student-t", "dof=4"));
    all.add(of("student-t", "dof=shared"));
    all.add(of("student-t", "prior=default"));
    all.add(of("ppca", "factors=2"));
    all.add(of("bernoulli", "prior=2,3"));
    all.add(of("categorical", "prior=2"));
    all.add(of("kmeans", "standardize=true"));
    all.add(of("poisson-regression", "response=x4", "offset=x1", "intercept=false"));
    all.add(of("covariates", "family=student-t", "column.0=x1", "column.1=x3"));
    all.add(
        of(
            "covariates",
            "family=poisson-regression",
            "set.response=x4",
            "column.0=x1",
            "shared.0=x1"));
    return all;
  }

  private static Specimen of(String name, String... settings) {
    Map<String, String> map = new HashMap<>();
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      map.put(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return new Specimen(
        (name + " " + String.join(" ", settings)).strip(), Families.create(name, map));
  }

  private static Specimen product() {
    return new Specimen(
        "product",
        Product.of(of("gaussian").family, "x1", "x3")
            .and(of("categorical").family, "x2")
            .and(of("poisson").family, "x4"));
  }

  boolean isPartitioning() {
    return family instanceof Partitioning<?>;
  }

  boolean takesNoise() {
    return !isPartitioning()
        && Columns.numbered(COLUMNS).names().stream()
            .allMatch(name -> family.support(name) == Support.REAL && !family.isGiven(name));
  }

  /** Returns the group that a row of any table belongs to. */
  static int group(int row) {
    return row % 3 == 1 ? 1 : 0;
  }

  /** Draws a table without any help from the family. Its first rows are plain. */
  Data data(int rows, long seed, Extra... extras) {
    List<Extra> wanted = Arrays.asList(extras);
    Columns columns = Columns.numbered(COLUMNS);
    for (String name : columns.names()) {
      if (family.support(name) == Support.CATEGORY) {
        columns = columns.withLevels(name, List.of("low", "middle", "high"));
      }
    }
    SplittableRandom random = new SplittableRandom(seed);
    Data.Builder table = Data.builder(columns);
    for (int i = 0; i < rows; i++) {
      double[] row = row(columns, group(i), random);
      boolean plain = i < 6;
      if (wanted.contains(Extra.MISSING_CELLS) && family.handlesMissing() && !plain) {
        Arrays.setAll(row, j -> random.nextInt(6) == 0 ? Double.NaN : row[j]);
      }
      boolean known = wanted.contains(Extra.LABELS) && (i < 2 || random.nextInt(4) == 0);
      double weight = wanted.contains(Extra.WEIGHTS) && !plain ? random.nextInt(8) / 2.0 : 1;
      table.add(row, weight, known ? "group " + group(i) : null);
    }
    return table.build();
  }

  /** Every kind of cell is made from a correlated normal one; real cells lie between 0 and pi. */
  private double[] row(Columns columns, int group, SplittableRandom random) {
    double common = random.nextGaussian();
    double[] row = new double[COLUMNS];
    for (int j = 0; j < COLUMNS; j++) {
      double z = (j % 2 == group ? 1.5 : -1.5) + 0.3 * common + 0.6 * random.nextGaussian();
      row[j] =
          switch (family.support(columns.name(j))) {
            case REAL, PROPORTION -> (family.name().equals("beta") ? 1 : 3) / (1 + Math.exp(-z));
            case COUNT, COUNT_OF_TOTAL -> Math.floor(3 * Math.exp(z / 2));
            case BINARY -> z + random.nextGaussian() > 0 ? 1 : 0;
            case CATEGORY ->
                Math.max(0, Math.min(2, Math.rint(1 + z / 2 + random.nextGaussian() / 2)));
          };
    }
    if ("x3".equals(family.settings().get("trials"))) {
      row[2] = row[3] + Math.ceil(2 * row[2]);
    }
    double total = Arrays.stream(row).sum();
    return family.support(columns.name(0)) == Support.PROPORTION
        ? IntStream.range(0, COLUMNS).mapToDouble(j -> row[j] / total).toArray()
        : row;
  }

  @Override
  public String toString() {
    return label;
  }
}
