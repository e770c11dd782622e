package io.mixtura.cli.option;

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
  private static final int LEVELS_ALWAYS_ALLOWED = 20; // Plausible even in a short table.

  private final Columns columns;
  private final Scan scan;

  FamilyGuess(Source rows) {
    this.columns = rows.columns();
    this.scan = rows.run(new ScanPass(), Workers.of(1));
  }

  String family(int column, Support readAs) {
    if (readAs != Support.CATEGORY) {
      return scan.notBinary().get(column) ? "gaussian" : "bernoulli";
    }
    int levels = columns.levels(column).size();

    checkArgument(
        levels <= Math.max(LEVELS_ALWAYS_ALLOWED, scan.rows() / 2),
        "column '%s' has %s different texts in %s rows, like an identifier; drop it with --exclude,"
            + " or keep it with --part categorical=%s",
        columns.name(column),
        levels,
        scan.rows(),
        columns.name(column));
    return "categorical";
  }

  private record Scan(long rows, BitSet notBinary) implements Serializable {}

  private static final class ScanPass implements Pass<Scan> {
    @Override
    public Scan over(Iterable<Block> blocks) {
      long rows = 0;
      BitSet notBinary = new BitSet();
      for (Block block : blocks) {
        rows += block.rows();
        for (int j = 0; j < block.dimension(); j++) {
          double[] cells = block.column(j);
          for (int i = 0; i < block.rows() && !notBinary.get(j); i++) {
            notBinary.set(j, cells[i] != 0 && cells[i] != 1 && !Double.isNaN(cells[i]));
          }
        }
      }
      return new Scan(rows, notBinary);
    }

    @Override
    public Scan merge(Scan earlier, Scan later) {
      earlier.notBinary().or(later.notBinary());
      return new Scan(earlier.rows() + later.rows(), earlier.notBinary());
    }
  }
}
