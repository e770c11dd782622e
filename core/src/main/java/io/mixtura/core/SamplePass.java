package io.mixtura.core;

import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Draws a bounded sample. A row is kept with probability min(1, weight / threshold) and then weighs
 * at least the threshold, so sums over the sample estimate those over all rows. The draw is a hash
 * of the row's index, so no order of work changes it.
 */
final class SamplePass implements Pass<ArrayList<Block>> {
  private static final long serialVersionUID = 1;

  private final double threshold;

  private SamplePass(double threshold) {
    this.threshold = threshold;
  }

  /** Returns the sample; a threshold of 0 keeps every row that has weight and an observed cell. */
  static Data draw(Source source, double threshold, Workers workers) {
    List<Block> parts = source.run(new SamplePass(threshold), workers);
    List<double[]> rows = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    IntStream.Builder labels = IntStream.builder();
    for (Block part : parts) {
      for (int i = 0; i < part.rows(); i++) {
        rows.add(part.row(i));
        weights.add(Math.max(part.weights()[i], threshold));
        labels.add(part.label(i));
      }
    }
    return BlockWriter.table(
        source.columns(),
        source.classes(),
        rows,
        weights.build().toArray(),
        labels.build().toArray());
  }

  @Override
  @SuppressWarnings("NonApiType") // The result must be serialisable.
  public ArrayList<Block> over(Iterable<Block> blocks) {
    ArrayList<Block> kept = new ArrayList<>();
    for (Block block : blocks) {
      int[] rows = IntStream.range(0, block.rows()).filter(i -> keeps(block, i)).toArray();
      if (rows.length > 0) {
        kept.add(block.selectRows(rows));
      }
    }
    return kept;
  }

  @Override
  @SuppressWarnings("NonApiType")
  public ArrayList<Block> merge(ArrayList<Block> earlier, ArrayList<Block> later) {
    earlier.addAll(later);
    return earlier;
  }

  private boolean keeps(Block block, int i) {
    double uniform = new SplittableRandom(block.firstRow() + i).nextDouble();
    return uniform * threshold < block.weights()[i]
        && Patterns.missing(block, i).cardinality() < block.dimension();
  }
}
