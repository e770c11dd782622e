package io.mixtura.core.internal.data;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Workers;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns that a family conditions on, and the rows that lack them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record GivenColumns(int[] given, int[] modelled) implements Serializable {
  public static GivenColumns of(Family<?> family, Columns columns) {
    Map<Boolean, List<Integer>> split =
        IntStream.range(0, columns.size())
            .boxed()
            .collect(Collectors.partitioningBy(j -> family.isGiven(columns.name(j))));
    return new GivenColumns(
        Ints.toArray(requireNonNull(split.get(true))),
        Ints.toArray(requireNonNull(split.get(false))));
  }

  public boolean isEmpty() {
    return given.length == 0;
  }

  /** Returns the first given column that a row lacks. */
  public OptionalInt lacking(double[] row) {
    return Arrays.stream(given).filter(j -> Double.isNaN(row[j])).findFirst();
  }

  /** Returns the source with weight 0 for each row that lacks a given cell, or all others. */
  public Source usable(Source source) {
    if (source instanceof Data data) {
      return usable(data);
    }
    return isEmpty() ? source : new Usable(source, this);
  }

  public Data usable(Data data) {
    if (isEmpty() || data.blocks().stream().allMatch(Block::isComplete)) {
      return data;
    }
    return data.withWeights(
        data.blocks().stream().flatMapToDouble(block -> Arrays.stream(weights(block))).toArray());
  }

  /** Returns how many rows have weight and some cell, but are not usable. */
  public long countUnusable(Source source, Workers workers) {
    return isEmpty() ? 0 : (long) source.run(new Count(this), workers)[0];
  }

  /** Returns the block with no cell at all in each row that lacks a given one. */
  public Block blankLacking(Block block) {
    if (isEmpty() || block.isComplete()) {
      return block;
    }
    double[][] cells = Matrices.copy(block.columns());
    for (int i = 0; i < block.rows(); i++) {
      if (lacking(block.row(i)).isPresent()) {
        for (double[] column : cells) {
          column[i] = Double.NaN;
        }
      }
    }
    return Block.wrap(block.firstRow(), block.rows(), cells, block.weights(), null);
  }

  private double[] weights(Block block) {
    double[] weights = Arrays.copyOf(block.weights(), block.rows());
    for (int i = 0; !block.isComplete() && i < weights.length; i++) {
      double[] row = block.row(i);
      boolean usable =
          lacking(row).isEmpty() && Arrays.stream(modelled).anyMatch(j -> !Double.isNaN(row[j]));
      weights[i] = usable ? weights[i] : 0;
    }
    return weights;
  }

  private Block reweigh(Block block) {
    if (block.isComplete()) {
      return block;
    }
    int[] labels = IntStream.range(0, block.rows()).map(block::label).toArray();
    return BlockWriter.wrap(block.firstRow(), block.columns(), weights(block), labels);
  }

  private record Usable(Source source, GivenColumns rule) implements Source {
    @Override
    public Columns columns() {
      return source.columns();
    }

    @Override
    public List<String> classes() {
      return source.classes();
    }

    @Override
    public <T extends Serializable> T run(Pass<T> pass, Workers workers) {
      return source.run(new Reweighed<>(pass, rule), workers);
    }
  }

  private record Reweighed<T extends Serializable>(Pass<T> pass, GivenColumns rule)
      implements Pass<T> {
    @Override
    public T over(Iterable<Block> blocks) {
      return pass.over(Iterables.transform(blocks, rule::reweigh));
    }

    @Override
    public T merge(T earlier, T later) {
      return pass.merge(earlier, later);
    }
  }

  private record Count(GivenColumns rule) implements SumPass {
    @Override
    public double[] over(Iterable<Block> blocks) {
      double[] count = {0};
      for (Block block : blocks) {
        double[] kept = rule.weights(block);
        for (int i = 0; i < kept.length; i++) {
          count[0] += kept[i] < block.weights()[i] && !Patterns.isEmpty(block, i) ? 1 : 0;
        }
      }
      return count;
    }
  }
}
