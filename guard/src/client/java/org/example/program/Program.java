package org.example.program;

import static org.example.program.Expect.equal;
import static org.example.program.Expect.near;
import static org.example.program.Expect.thrown;

import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.Bound;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.DiskData;
import io.mixtura.core.Em;
import io.mixtura.core.Expectation;
import io.mixtura.core.Families;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.OnlineEm;
import io.mixtura.core.Parameters;
import io.mixtura.core.Predictions;
import io.mixtura.core.Product;
import io.mixtura.core.Progress;
import io.mixtura.core.Start;
import io.mixtura.core.Steps;
import io.mixtura.core.StopReason;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.gaussian.VariationalBayes;
import io.mixtura.io.Models;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import io.mixtura.io.TableWriter;
import io.mixtura.io.Tables;
import io.mixtura.kmeans.KMeans;
import io.mixtura.selection.Bootstrap;
import io.mixtura.selection.Criterion;
import io.mixtura.selection.ModelSearch;
import io.mixtura.selection.Selection;
import io.mixtura.selection.Uncertainty;
import io.mixtura.studentt.StudentT;
import io.mixtura.studentt.StudentTs;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.example.plugin.Geometrics;
import org.example.plugin.KnownSpread;
import org.example.plugin.KnownSpread.Normal;

/**
 * A user's program, which {@code .ci/guard} compiles against each release and runs on the present
 * jars. It may use only the API of the oldest release.
 *
 * <p>The values for Old Faithful are those of R 4.2.2 and mclust 6.0.0; the rest are closed forms.
 * None depends on which start wins or on the last bits of a fit.
 */
public final class Program {
  private static final double FAITHFUL_LOG_LIKELIHOOD = -1130.26396;
  private static final double EXACT = 1e-9;
  private static final Em<Gaussian> TWO_GAUSSIANS = Em.of(Gaussians.full()).components(2).seed(1);

  private Program() {}

  /** Takes the folder of the example tables, and a folder to write in. */
  public static void main(String[] arguments) throws IOException {
    Path table = Path.of(arguments[0], "faithful.csv");
    Path scratch = Path.of(arguments[1]);
    Data faithful = Tables.read(table);
    Fit<Gaussian> fit = TWO_GAUSSIANS.fit(faithful);

    fitting(fit);
    predicting(fit.mixture(), faithful);
    conditioning();
    stepping();
    learningOnline();
    listening(faithful);
    weightsLabelsAndFixedValues();
    otherFamilies(faithful);
    selecting(faithful);
    tables(table, scratch);
    modelFiles(fit, scratch);
    columnPlugin(scratch);
    barePlugin(scratch);
  }

  private static void fitting(Fit<Gaussian> fit) {
    near("the log-likelihood", fit.logLikelihood(), FAITHFUL_LOG_LIKELIHOOD, 1e-3);
    equal("the number of parameters", fit.freeParameters(), 11);
    near("BIC", fit.bic(), 2322.19174, 2e-3);
    near("AIC", fit.aic(), -2 * FAITHFUL_LOG_LIKELIHOOD + 22, 2e-3);
    equal("converged", fit.converged(), true);
    equal("degenerate", fit.degenerate(), false);
    near("the trace's end", fit.trace()[fit.iterations()], fit.logLikelihood(), EXACT);
    int longer = fit.mixture().predict(new double[] {4.5, 80});
    near("the long eruptions' weight", fit.mixture().weight(longer), 0.644127, 1e-3);
    near("their mean wait", fit.mixture().component(longer).mean()[1], 79.96812, 1e-2);
  }

  private static void predicting(Mixture<Gaussian> mixture, Data faithful) {
    int longer = mixture.predict(new double[] {4.5, 80});
    near("a responsibility", mixture.responsibilities(new double[] {3, 70})[longer], 0.96375, 2e-3);
    Predictions all = mixture.predict(faithful, Workers.of(2));
    equal("the long eruptions", Arrays.stream(all.labels()).filter(k -> k == longer).count(), 175L);
    near("all densities", Arrays.stream(all.logDensities()).sum(), FAITHFUL_LOG_LIKELIHOOD, 1e-3);
    // The waits have a standard deviation of 13.6, so this allows seven standard errors.
    near("the mean wait of a sample", mean(mixture.sample(10_000, 1).data(), 1), 70.897, 1);
  }

  private static void conditioning() {
    Gaussian joint = Gaussian.full(new double[] {1, 2}, new double[][] {{4, 2}, {2, 3}});
    Mixture<Gaussian> mixture =
        Mixture.of(Gaussians.full(), Columns.of("x", "y"), new double[] {1}, List.of(joint));
    double[] partial = {3, Double.NaN};
    near("E[y | x]", mixture.impute(partial)[1], 3, EXACT);
    near("Var[y | x]", mixture.conditional(partial).covariance()[0][0], 2, EXACT);
    near("the density of x", mixture.logDensity(partial), -(1 + Math.log(8 * Math.PI)) / 2, EXACT);
    near("a quantile of x", mixture.marginal("x").quantile(0.975), 1 + 2 * 1.959964, 1e-5);
  }

  /** Under unit normals at -1 and 1, the second's responsibility is 1 / (1 + exp(-2x)). */
  private static void stepping() {
    Mixture<Gaussian> start =
        Mixture.of(
            Gaussians.spherical(),
            new double[] {0.5, 0.5},
            List.of(
                Gaussian.spherical(new double[] {-1}, 1), Gaussian.spherical(new double[] {1}, 1)));
    double[] xs = {-2, -1, 0, 1, 3};
    double count = 0;
    double sum = 0;
    double logLikelihood = 0;
    for (double x : xs) {
      count += 1 / (1 + Math.exp(-2 * x));
      sum += x / (1 + Math.exp(-2 * x));
      logLikelihood += Math.log(Math.cosh(x)) - (x * x + 1 + Math.log(2 * Math.PI)) / 2;
    }
    Em<Gaussian> em = Em.of(Gaussians.spherical()).components(2);
    Steps<Gaussian> steps = em.steps(column(xs));
    Expectation<Gaussian> expectation = steps.expect(start);
    near("the E-step's objective", expectation.objective(), logLikelihood, EXACT);
    near("the E-step's count", expectation.counts()[1], count, EXACT);
    near(
        "the M-step's mean",
        steps.maximize(expectation).component(1).mean()[0],
        sum / count,
        EXACT);
    Bound bound = steps.bound(start, start);
    near("the ELBO after an E-step", bound.elbo(), logLikelihood, EXACT);

    Fit<Gaussian> once =
        em.start(start).maxIterations(1).tolerance(0).accelerate(false).fit(column(xs));
    equal("the reason to stop", once.stopReason(), StopReason.ITERATION_LIMIT);
    near("the weight after one iteration", once.mixture().weight(1), count / xs.length, EXACT);
  }

  /** With a decay of 1 all rows count alike, so one component has their mean and variance. */
  private static void learningOnline() {
    OnlineEm<Gaussian> online = Em.of(Gaussians.full()).components(1).online(column(1, 2, 3));
    online.setDecay(1);
    Gaussian learnt = online.update(column(4, 5, 6, 7)).component(0);
    near("the online weight", online.totalWeight(), 7, EXACT);
    near("the online mean", learnt.mean()[0], 4, EXACT);
    near("the online variance", learnt.variances()[0], 4, EXACT);
  }

  private static void listening(Data faithful) {
    List<Progress<Gaussian>> heard = new ArrayList<>();
    Fit<Gaussian> fit = TWO_GAUSSIANS.restarts(1).listener(heard::add).fit(faithful);
    near(
        "the last objective heard", heard.get(heard.size() - 1).objective(), fit.objective(), 1e-3);

    Fit<Gaussian> paused = TWO_GAUSSIANS.listener(Progress::cancel).fit(faithful);
    equal("the reason to stop", paused.stopReason(), StopReason.CANCELLED);
    Fit<Gaussian> resumed = TWO_GAUSSIANS.start(paused.mixture()).fit(faithful);
    near("a resumed fit's start", resumed.trace()[0], paused.logLikelihood(), 1e-6);
  }

  private static void weightsLabelsAndFixedValues() {
    Data labelled =
        column(0, 4, 10, 12).withWeights(3, 1, 1, 1).withLabels(List.of("a", "a", "b", "b"));
    Mixture<Gaussian> classes = Em.of(Gaussians.full()).fit(labelled).mixture();
    int a = classes.classes().indexOf("a");
    near("a class's weight", classes.weight(a), 4 / 6.0, EXACT);
    near("its mean", classes.component(a).mean()[0], 1, EXACT);
    near("its variance", classes.component(a).variances()[0], 3, EXACT);

    Parameters centred = Parameters.empty().with("mean", new double[] {0});
    Fit<Gaussian> fixed = Em.of(Gaussians.full()).components(1).fix(0, centred).fit(column(1, 3));
    near("the scatter about a fixed mean", fixed.mixture().component(0).variances()[0], 5, EXACT);
    equal("the parameters left free", fixed.freeParameters(), 1);
  }

  private static void otherFamilies(Data faithful) {
    double inertia = -Em.of(KMeans.euclidean()).components(2).fit(faithful).objective();
    near("the inertia", inertia, 8901.768721, 1e-4);

    StudentT cauchy =
        Em.of(StudentTs.full().dof(1))
            .components(1)
            .fit(column(2, 4, 5, 6, 8))
            .mixture()
            .component(0);
    near("the location of symmetric rows", cauchy.location()[0], 5, 1e-2);
    double peak = -Math.log(Math.PI * Math.sqrt(cauchy.scale()[0][0]));
    near("the Cauchy's peak", cauchy.logDensity(cauchy.location()), peak, EXACT);

    Product product = Product.of(Bernoullis.independent(), "flag").and(Poissons.independent(), "n");
    Data mixed = Data.of(Columns.of("flag", "n"), new double[][] {{1, 0}, {0, 2}, {0, 3}, {0, 3}});
    Mixture<?> parts = Em.of(product).components(1).fit(mixed).mixture();
    near("P(1, 0)", parts.logDensity(new double[] {1, 0}), Math.log(0.25) - 2, EXACT);

    VariationalBayes bayes = VariationalBayes.of(Gaussians.full()).components(2).restarts(4);
    double[] counts = bayes.fit(faithful).counts();
    near("the larger variational count", Math.max(counts[0], counts[1]), 175, 2);
  }

  private static void selecting(Data faithful) {
    Selection<Gaussian> selection =
        ModelSearch.of(Gaussians.full(), Gaussians.tied())
            .components(1, 3)
            .criterion(Criterion.BIC)
            .run(faithful);
    equal("the number of candidates", selection.candidates().size(), 6);
    equal("the winner's size", selection.winner().orElseThrow().components(), 3);
    near("the winner's BIC", selection.fit().bic(), 2314.29568, 0.05);

    // The standard error of a mean is sd / sqrt(n); 200 replicates find it to about 5%.
    Em<Gaussian> one = Em.of(Gaussians.full()).components(1).seed(1);
    Uncertainty found = Bootstrap.of(one).replicates(200).uncertainty(faithful, one.fit(faithful));
    double error = found.standardErrors().component(0).vector("mean")[1];
    near("the mean wait's standard error", error, 13.57 / Math.sqrt(272), 0.25);
  }

  private static void tables(Path table, Path scratch) throws IOException {
    Data waits = Tables.read(table, ReadOptions.defaults().exclude("eruptions"));
    equal("the columns read", waits.columns().names(), List.of("waiting"));
    near("the mean wait", mean(waits, 0), 70.897059, 1e-6);
    try (TableReader reader = TableReader.open(table, ReadOptions.defaults());
        DiskData rows = reader.stream(scratch)) {
      near("a fit on disk", TWO_GAUSSIANS.fit(rows).logLikelihood(), FAITHFUL_LOG_LIKELIHOOD, 1e-3);
    }
    StringWriter text = new StringWriter();
    TableWriter writer = TableWriter.of(text);
    writer.text("a,b").number(1.5).endRow();
    writer.flush();
    equal("a written row", text.toString().strip(), "\"a,b\",1.5");
  }

  private static void modelFiles(Fit<Gaussian> fit, Path scratch) throws IOException {
    Path file = scratch.resolve("faithful.json");
    Models.write(file, SavedModel.of(fit));
    SavedModel saved = Models.read(file);
    near("the saved BIC", saved.fit().orElseThrow().bic(), 2322.19174, 2e-3);
    Mixture<Gaussian> loaded = saved.mixture(Gaussian.class);
    equal("the saved columns", loaded.columns().names(), List.of("eruptions", "waiting"));
    double[] row = {3, 70};
    near("a saved model's density", loaded.logDensity(row), fit.mixture().logDensity(row), EXACT);
  }

  private static void columnPlugin(Path scratch) throws IOException {
    List<String> labels = List.of("a", "a", "a", "b", "b", "b", "b");
    Data counts = column(0, 1, 2, 5, 9, 13, Double.NaN).withLabels(labels);
    Mixture<ExponentialComponent> mixture = Em.of(new Geometrics()).fit(counts).mixture();
    int b = mixture.classes().indexOf("b");
    near(
        "p of the class with mean 9", mixture.component(b).parameters().vector("p")[0], 0.1, EXACT);
    near("the mixture's mean", mixture.mean()[0], 5, EXACT);
    double logP1 = Math.log((0.5 * 0.5 + 0.1 * 0.9) / 2);
    near("log P(1)", reloaded(mixture, scratch).logDensity(new double[] {1}), logP1, EXACT);

    Em<?> byName = Em.of(Families.create("geometric", Map.of())).components(1);
    equal(
        "the refused row", thrown(DataException.class, () -> byName.fit(column(1, -1))).row(), 1L);
  }

  /** The groups are so far apart that each mean is its group's. They span several blocks. */
  private static void barePlugin(Path scratch) throws IOException {
    double[] xs = new double[3000];
    Arrays.setAll(xs, i -> (i < 1000 ? 0 : 100) + (i % 2 == 0 ? -2 : 2));
    double logLikelihood =
        1000 * Math.log(1 / 3.0) + 2000 * Math.log(2 / 3.0) - 1500 * (1 + Math.log(8 * Math.PI));
    Em<Normal> em = Em.of(new KnownSpread(2)).components(2).threads(2);
    for (Em<Normal> variant : List.of(em, em.start(Start.kMeansPlusPlus()))) {
      Fit<Normal> fit = variant.fit(column(xs));
      near("the plug-in's log-likelihood", fit.logLikelihood(), logLikelihood, 1e-6);
      equal("its number of parameters", fit.freeParameters(), 3);
      Mixture<?> loaded = reloaded(fit.mixture(), scratch);
      equal("its saved family", loaded.family(), new KnownSpread(2));
      near("its saved model's likelihood", loaded.logLikelihood(column(xs)), logLikelihood, 1e-6);
    }
  }

  private static Mixture<?> reloaded(Mixture<?> mixture, Path scratch) throws IOException {
    Path file = scratch.resolve(mixture.family().name() + ".json");
    Models.write(file, mixture);
    return Models.read(file).mixture();
  }

  private static Data column(double... values) {
    return Data.of(Arrays.stream(values).mapToObj(x -> new double[] {x}).toArray(double[][]::new));
  }

  private static double mean(Data data, int column) {
    double sum = 0;
    for (int i = 0; i < data.rows(); i++) {
      sum += data.get(i, column);
    }
    return sum / data.rows();
  }
}
