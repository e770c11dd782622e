package org.example.plugin;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** A plug-in on the bare SPI: normals of one column whose standard deviation is a setting. */
public record KnownSpread(double sd) implements Family<KnownSpread.Normal> {
  @Override
  public String name() {
    return "known-spread";
  }

  @Override
  public Map<String, String> settings() {
    return Map.of("sd", Double.toString(sd));
  }

  @Override
  public Normal component(Parameters parameters) {
    return new Normal(parameters.number("mean"), sd);
  }

  @Override
  public Normal initial(Summary summary) {
    return new Normal(summary.mean(0), sd);
  }

  @Override
  public Moments<Normal> moments(List<Normal> current) {
    return new Totals(current, new double[1][current.size()]);
  }

  @Override
  public int freeParameters(List<Normal> components) {
    return components.size();
  }

  public record Normal(double mean, double sd) implements Component {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public Parameters parameters() {
      return Parameters.empty().with("mean", mean);
    }

    @Override
    public double logDensity(double[] row) {
      double z = (row[0] - mean) / sd;
      return -z * z / 2 - Math.log(sd * Math.sqrt(2 * Math.PI));
    }

    @Override
    public double[] sample(RandomGenerator random) {
      return new double[] {random.nextGaussian(mean, sd)};
    }
  }

  private record Totals(List<Normal> current, double[][] sums) implements Moments<Normal> {
    @Override
    public void add(Block block, double[][] weights) {
      for (int k = 0; k < weights.length; k++) {
        for (int i = 0; i < block.rows(); i++) {
          sums[0][k] += weights[k][i] * block.column(0)[i];
        }
      }
    }

    @Override
    public Estimate<Normal> maximize(double[] counts) {
      List<Normal> next = new ArrayList<>();
      for (int k = 0; k < counts.length; k++) {
        Normal old = current.get(k);
        next.add(counts[k] > 0 ? new Normal(sums[0][k] / counts[k], old.sd()) : old);
      }
      return Estimate.of(next);
    }
  }

  public static final class Provider implements FamilyProvider {
    @Override
    public String name() {
      return "known-spread";
    }

    @Override
    public boolean accepts(String setting) {
      return setting.equals("sd");
    }

    @Override
    public Family<?> create(Map<String, String> settings) {
      return new KnownSpread(Double.parseDouble(settings.getOrDefault("sd", "1")));
    }
  }
}
