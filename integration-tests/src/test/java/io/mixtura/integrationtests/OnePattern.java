package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Columns;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import io.mixtura.core.spi.Support;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Wraps a family without asking for mixed patterns of missing cells, and fails if it gets one. */
record OnePattern<C extends Component>(Family<C> inner) implements Family<C> {
  private static Block checked(Block block) {
    for (int j = 0; j < block.dimension(); j++) {
      long gaps = Arrays.stream(block.column(j), 0, block.rows()).filter(Double::isNaN).count();
      assertThat(gaps).isEqualTo(block.isObserved(j) ? 0 : block.rows());
    }
    return block;
  }

  private static Scorer checked(Scorer scorer) {
    return (block, out) -> scorer.score(checked(block), out);
  }

  @Override
  public Scorer scorer(List<C> components) {
    return checked(inner.scorer(components));
  }

  @Override
  public Moments<C> moments(List<C> current) {
    Moments<C> moments = inner.moments(current);
    return new Moments<>() {
      @Override
      public double[][] sums() {
        return moments.sums();
      }

      @Override
      public Optional<Scorer> scorer() {
        return moments.scorer().map(OnePattern::checked);
      }

      @Override
      public void add(Block block, double[][] weights) {
        moments.add(checked(block), weights);
      }

      @Override
      public Estimate<C> maximize(double[] counts) {
        return moments.maximize(counts);
      }

      @Override
      public Estimate<C> maximize(double[] counts, Function<List<C>, Moments<C>> again) {
        return moments.maximize(
            counts,
            others -> {
              Moments<C> unwrapped = inner.moments(others);
              double[][] sums = again.apply(others).sums();
              for (int a = 0; a < sums.length; a++) {
                System.arraycopy(sums[a], 0, unwrapped.sums()[a], 0, sums[a].length);
              }
              return unwrapped;
            });
      }
    };
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public C component(Parameters parameters) {
    return inner.component(parameters);
  }

  @Override
  public C initial(Summary data) {
    return inner.initial(data);
  }

  @Override
  public int freeParameters(List<C> components) {
    return inner.freeParameters(components);
  }

  @Override
  public Support support(String column) {
    return inner.support(column);
  }

  @Override
  public boolean handlesMissing() {
    return inner.handlesMissing();
  }

  @Override
  public Family<C> forColumns(Columns columns) {
    return new OnePattern<>(inner.forColumns(columns));
  }

  @Override
  public Family<C> prepare(Summary data, int components, Consumer<Warning> warnings) {
    return new OnePattern<>(inner.prepare(data, components, warnings));
  }

  @Override
  public double logPrior(List<C> components) {
    return inner.logPrior(components);
  }
}
