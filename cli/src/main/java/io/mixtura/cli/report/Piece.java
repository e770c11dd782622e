package io.mixtura.cli.report;

import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.core.Product;
import io.mixtura.core.ProductComponent;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns that one family models: a part of a product, or else the whole mixture.
 *
 * @param positions where the mixture has this piece's columns
 * @param components this piece of each of the mixture's components
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Piece(Family<?> family, int[] positions, List<? extends Component> components) {
  static List<Piece> of(Mixture<?> mixture) {
    Columns columns = mixture.columns();
    if (!(mixture.family() instanceof Product product)) {
      int[] all = IntStream.range(0, columns.size()).toArray();
      return List.of(new Piece(mixture.family(), all, mixture.components()));
    }
    return IntStream.range(0, product.families().size())
        .mapToObj(
            p ->
                new Piece(
                    product.families().get(p),
                    product.columns(p).names().stream().mapToInt(columns::indexOf).toArray(),
                    mixture.components().stream()
                        .map(component -> ((ProductComponent) component).parts().get(p))
                        .toList()))
        .toList();
  }

  /** Returns this piece's entries of a vector over all columns. */
  double[] select(double[] all) {
    return Vectors.select(all, positions);
  }
}
