package io.mixtura.cli.report.analysis;

import io.mixtura.core.Columns;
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
 *
 * @param positions where the mixture has this part's columns
 * @param components this part of each of the mixture's components
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record Part(Family<?> family, int[] positions, List<? extends Component> components) {
  static List<Part> of(Mixture<?> mixture) {
    Columns columns = mixture.columns();
    if (!(mixture.family() instanceof Product product)) {
      int[] all = IntStream.range(0, columns.size()).toArray();
      return List.of(new Part(mixture.family(), all, mixture.components()));
    }
    List<Part> parts = new ArrayList<>();
    for (int p = 0; p < product.families().size(); p++) {
      int at = p;
      int[] positions = product.columns(p).names().stream().mapToInt(columns::indexOf).toArray();
      List<? extends Component> own =
          mixture.components().stream().map(c -> ((ProductComponent) c).parts().get(at)).toList();
      parts.add(new Part(product.families().get(p), positions, own));
    }
    return parts;
  }
}
