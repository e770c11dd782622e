package io.mixtura.core.internal.data;

import io.mixtura.core.Data;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Draws a bounded sample. A row is kept with probability min(1, weight / threshold) and then weighs
 * at least the threshold, so sums over the sample estimate those over all rows. The draw is a hash
 * of the row's index, so no order of work changes it. Known classes may have thresholds of their
 * own.
 */
@SuppressWarnings({"NonApiType", "ArrayRecordComponent"}) // It must travel, and is never compared.
record SamplePass(double threshold, double[] ofClasses) implements Pass<ArrayList<Block>> {
  /** Returns the sample; a threshold of 0 keeps every row that has weight and an observed cell. */
  static Data draw(Source source, double threshold, double[] ofClasses, Workers workers) {
    Data.Builder sample = Data.builder(source.columns());
    sample.orderClasses(source.classes());
    SamplePass pass = new SamplePass(threshold, ofClasses);
    for (Block part : source.run(pass, workers)) {
      for (int i = 0; i < part.rows(); i++) {
        String label = part.label(i) < 0 ? null : source.classes().get(part.label(i));
        sample.add(part.row(i), Math.max(part.weights()[i], pass.threshold(part.label(i))), label);
      }
    }
    return sample.build();
  }

  @Override
  public ArrayList<Block> over(Iterable<Block> blocks) {
    ArrayList<Block> kept = new ArrayList<>();
    int[] rows = new int[Block.CAPACITY];
    for (Block block : blocks) {
      int count = 0;
      for (int i = 0; i < block.rows(); i++) {
        if (keeps(block, i)) {
          rows[count++] = i;
        }
      }
      if (count > 0) {
        kept.add(block.selectRows(Arrays.copyOf(rows, count)));
      }
    }
    return kept;
  }

  @Override
  public ArrayList<Block> merge(ArrayList<Block> earlier, ArrayList<Block> later) {
    earlier.addAll(later);
    return earlier;
  }

  private double threshold(int label) {
    return label < 0 || ofClasses.length == 0 ? threshold : ofClasses[label];
  }

  private boolean keeps(Block block, int i) {
    double uniform = new SplittableRandom(block.firstRow() + i).nextDouble();
    return uniform * threshold(block.label(i)) < block.weights()[i] && !Patterns.isEmpty(block, i);
  }
}
