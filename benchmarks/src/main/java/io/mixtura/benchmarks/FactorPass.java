package io.mixtura.benchmarks;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Summary;
import io.mixtura.gaussian.FactorAnalyser;
import io.mixtura.gaussian.FactorAnalysers;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One plain iteration of factor analysers on Fashion-MNIST, beside the same steps in NumPy. */
public final class FactorPass {
  private static final int COMPONENTS = 10;
  private static final int FACTORS = 8;

  /** The start's noise variance, about that of a pixel. */
  private static final double NOISE = 5000;

  private FactorPass() {}

  static void run(Lab lab) throws IOException {
    Data images = Inputs.fashionMnist();
    int d = images.columns().size();
    new Inputs(
            images, IntStream.range(0, COMPONENTS).mapToObj(images::row).toArray(double[][]::new))
        .write(lab.folder);
    Summary summary = plainEm(images).steps(images).summary();
    Files.write(
        lab.folder.resolve("floors.txt"),
        IntStream.range(0, d).mapToObj(j -> Double.toString(summary.varianceFloor(j))).toList());
    Lab.Timing mixtura = lab.time(lab.java(Lab.VECTOR, FactorPass.class));
    Lab.Timing numPy =
        lab.time(
            lab.python(
                "factors.py",
                lab.folder,
                d,
                COMPONENTS,
                FACTORS,
                NOISE,
                Measure.FEW,
                Measure.MANY));
    SideBySide.checkAgreement("factor analysers", "NumPy", numPy.objective(), mixtura.objective());
    Lab.header("per iteration", "n", "d", "K", "q", "NumPy, ms", "Mixtura, ms", "ratio");
    Lab.row(
        "factor analysers",
        Lab.fixed(images.rows(), 0),
        d,
        COMPONENTS,
        FACTORS,
        Lab.fixed(numPy.millis(), 0),
        Lab.fixed(mixtura.millis(), 0),
        Lab.fixed(numPy.millis() / mixtura.millis(), 2) + "x");
  }

  /** Prints Mixtura's milliseconds an iteration, and the log-likelihood that it reached. */
  public static void main(String[] arguments) throws IOException {
    Data images = Inputs.fashionMnist();
    Lab.Timing timing = Measure.iteration(plainEm(images), images);
    System.out.println(timing.millis() + " " + timing.objective());
  }

  /** Starts at the first images, with loadings that lead a quarter of the way to later ones. */
  private static Em<FactorAnalyser> plainEm(Data images) {
    List<FactorAnalyser> start = new ArrayList<>();
    for (int k = 0; k < COMPONENTS; k++) {
      double[] mean = images.row(k);
      double[][] loadings = new double[mean.length][FACTORS];
      for (int a = 0; a < FACTORS; a++) {
        double[] other = images.row(COMPONENTS + k * FACTORS + a);
        for (int j = 0; j < mean.length; j++) {
          loadings[j][a] = (other[j] - mean[j]) / 4;
        }
      }
      start.add(FactorAnalyser.of(mean, loadings, filled(mean.length, NOISE)));
    }
    FactorAnalysers family = FactorAnalysers.of(FACTORS);
    return Em.of(family)
        .start(Mixture.of(family, filled(COMPONENTS, 1.0 / COMPONENTS), start))
        .accelerate(false)
        .tolerance(0);
  }

  private static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }
}
