package io.mixtura.cli;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import io.mixtura.core.spi.Support;
import java.io.Serializable;
import java.util.BitSet;

/**
 * Picks a family for each column. Whole numbers stay Gaussian: nothing in a table tells counts from
 * ages or rounded measurements, and a Poisson would force their variance to equal their mean.
 */
final class FamilyGuess {
  private static final int LEVELS_ALWAYS_ALLOWED = 20;

  private final Columns columns;
  private final Survey survey;

  FamilyGuess(Source rows) {
    this.columns = rows.columns();
    this.survey = rows.run(new Surveying(), Workers.of(1));
  }

  String family(int column, Support readAs) {
    if (readAs != Support.CATEGORY) {
      return survey.beyondBinary().get(column) ? "gaussian" : "bernoulli";
    }
    int levels = columns.levels(column).size();
    checkArgument(
        levels <= Math.max(LEVELS_ALWAYS_ALLOWED, survey.rows() / 2),
        "column '%s' has %s different texts in %s rows, like an identifier; drop it with --exclude,"
            + " or keep it with --part categorical=%s",
        columns.name(column),
        levels,
        survey.rows(),
        columns.name(column));
    return "categorical";
  }

  private record Survey(long rows, BitSet beyondBinary) implements Serializable {}

  private static final class Surveying implements Pass<Survey> {
    @Override
    public Survey over(Iterable<Block> blocks) {
      long rows = 0;
      BitSet beyondBinary = new BitSet();
      for (Block block : blocks) {
        rows += block.rows();
        for (int j = 0; j < block.dimension(); j++) {
          double[] cells = block.column(j);
          for (int i = 0; i < block.rows() && !beyondBinary.get(j); i++) {
            beyondBinary.set(j, cells[i] != 0 && cells[i] != 1 && !Double.isNaN(cells[i]));
          }
        }
      }
      return new Survey(rows, beyondBinary);
    }

    @Override
    public Survey merge(Survey earlier, Survey later) {
      earlier.beyondBinary().or(later.beyondBinary());
      return new Survey(earlier.rows() + later.rows(), earlier.beyondBinary());
    }
  }
}
