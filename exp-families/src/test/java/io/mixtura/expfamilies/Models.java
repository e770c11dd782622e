package io.mixtura.expfamilies;

import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Family;
import java.util.Arrays;

/** Short ways to write components and tables. */
final class Models {
  private Models() {}

  static ExponentialComponent poisson(double rate) {
    return Poissons.independent().component(Parameters.empty().with("rate", row(rate)));
  }

  static ExponentialComponent exponential(double rate) {
    return Exponentials.independent().component(Parameters.empty().with("rate", row(rate)));
  }

  static ExponentialComponent gamma(double shape, double rate) {
    return Gammas.independent()
        .component(Parameters.empty().with("shape", row(shape)).with("rate", row(rate)));
  }

  static ExponentialComponent multinomial(double trials, double... probability) {
    return Multinomials.ofCounts()
        .component(Parameters.empty().with("probability", probability).with("trials", trials));
  }

  static ExponentialComponent dirichlet(double... concentration) {
    return Dirichlets.ofShares().component(Parameters.empty().with("concentration", concentration));
  }

  static Categorical categorical(double[]... probability) {
    return Categoricals.independent()
        .component(Parameters.empty().with("probability", probability));
  }

  static <C extends Component> Fit<C> fitOne(Family<C> family, double[]... rows) {
    return Em.of(family).components(1).fit(rows);
  }

  static double[] values(Fit<?> fit, int component, String name) {
    return fit.mixture().component(component).parameters().values(name);
  }

  static double[] row(double... cells) {
    return cells;
  }

  static double[][] column(double... cells) {
    return Arrays.stream(cells).mapToObj(Models::row).toArray(double[][]::new);
  }
}
