package io.mixtura.cli.report.analysis;

import com.google.common.primitives.Ints;
import io.mixtura.cli.console.Unwrapped;
import io.mixtura.core.Columns;
import io.mixtura.core.Covariates;
import io.mixtura.core.Mixture;
import io.mixtura.core.Product;
import io.mixtura.core.ProductComponent;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns that one family models: one factor of a product, or else the whole mixture.
 * Covariates belong to no part, unless its family sees them too.
 *
 * @param positions where the mixture has this part's columns
 * @param components this part of each of the mixture's components
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record Part(Family<?> family, int[] positions, List<? extends Component> components) {
  static List<Part> of(Mixture<?> mixture) {
    Columns columns = mixture.columns();
    Family<?> family = Unwrapped.family(mixture.family());
    List<Component> components = mixture.components().stream().map(Unwrapped::component).toList();
    if (!(family instanceof Product product)) {
      Columns own =
          mixture.family() instanceof Covariates<?> outer ? outer.innerColumns() : columns;
      return List.of(new Part(family, positions(columns, own), components));
    }
    List<Part> parts = new ArrayList<>();
    for (int p = 0; p < product.families().size(); p++) {
      int at = p;
      List<? extends Component> own =
          components.stream().map(c -> ((ProductComponent) c).parts().get(at)).toList();
      parts.add(new Part(product.families().get(p), positions(columns, product.columns(p)), own));
    }
    return parts;
  }

  /** Returns where this part has some columns of the mixture. */
  int[] own(int[] columns) {
    return IntStream.of(columns).map(j -> Ints.indexOf(positions, j)).toArray();
  }

  private static int[] positions(Columns all, Columns some) {
    return some.names().stream().mapToInt(all::indexOf).toArray();
  }
}
