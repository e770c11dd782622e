package io.mixtura.testkit;

import io.mixtura.core.Columns;
import io.mixtura.core.CovariateComponent;
import io.mixtura.core.Covariates;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Gating;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Summary;
import io.mixtura.testkit.Normals.Normal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Normals whose mixing weights depend on the column z, right but for one chosen fault. */
record GatedNormals(Fault fault, Covariates<Normal> right)
    implements Gating<CovariateComponent<Normal>>, Conditioning<CovariateComponent<Normal>> {
  static final Columns COLUMNS = Columns.of("z", "x");

  GatedNormals(Fault fault) {
    this(fault, Covariates.of(new Normals(Fault.NONE), "z").forColumns(COLUMNS));
  }

  @Override
  public String name() {
    return "gated";
  }

  @Override
  public boolean isGiven(String column) {
    return right.isGiven(column);
  }

  @Override
  public GatedNormals forColumns(Columns columns) {
    return new GatedNormals(fault, right.forColumns(columns));
  }

  @Override
  public GatedNormals prepare(Summary data, int components, Consumer<Warning> warnings) {
    return new GatedNormals(fault, right.prepare(data, components, warnings));
  }

  @Override
  public CovariateComponent<Normal> component(Parameters parameters) {
    return right.component(parameters);
  }

  @Override
  public CovariateComponent<Normal> initial(Summary data) {
    return right.initial(data);
  }

  @Override
  public Moments<CovariateComponent<Normal>> moments(List<CovariateComponent<Normal>> current) {
    return moments(current, Collections.nCopies(current.size(), Parameters.empty()));
  }

  @Override
  public Moments<CovariateComponent<Normal>> moments(
      List<CovariateComponent<Normal>> current, List<Parameters> fixed) {
    return right.moments(
        current,
        fault == Fault.COEFFICIENTS_NEVER_MOVE
            ? current.stream().map(c -> Parameters.empty().with("logit", c.logit())).toList()
            : fixed);
  }

  @Override
  public int freeParameters(List<CovariateComponent<Normal>> components) {
    return fault == Fault.COEFFICIENTS_NOT_COUNTED
        ? 2 * components.size()
        : right.freeParameters(components);
  }

  @Override
  public int freeParameters(List<CovariateComponent<Normal>> components, List<Parameters> fixed) {
    return right.freeParameters(components, fixed);
  }

  @Override
  public Optional<double[][]> logWeights(List<CovariateComponent<Normal>> components, Block block) {
    Optional<double[][]> logs = right.logWeights(components, block);
    if (fault == Fault.WEIGHTS_ONE_LOGIT_EACH) {
      double[] z = block.column(0);
      for (int k = 0; k < components.size(); k++) {
        double[] logit = components.get(k).logit();
        Arrays.setAll(
            logs.orElseThrow()[k],
            i -> i < z.length ? -Math.log1p(Math.exp(-logit[0] - logit[1] * z[i])) : 0);
      }
    }
    return logs;
  }

  @Override
  public List<CovariateComponent<Normal>> withWeights(
      List<CovariateComponent<Normal>> components, double[] weights) {
    return fault == Fault.NEW_WEIGHTS_IGNORED ? components : right.withWeights(components, weights);
  }

  @Override
  public List<CovariateComponent<Normal>> relativeToFirst(
      List<CovariateComponent<Normal>> components) {
    return right.relativeToFirst(components);
  }

  @Override
  public CovariateComponent<Normal> marginal(CovariateComponent<Normal> component, int[] columns) {
    return right.marginal(component, columns);
  }

  @Override
  public CovariateComponent<Normal> conditional(
      CovariateComponent<Normal> component, double[] row) {
    return right.conditional(component, row);
  }
}
