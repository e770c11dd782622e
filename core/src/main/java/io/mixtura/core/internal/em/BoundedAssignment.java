package io.mixtura.core.internal.em;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Data;
import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.data.RowGatherer;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The E-steps of one k-means run on rows in memory, with Hamerly's (2010) bounds. Each row keeps a
 * lower bound on how much farther its second centre is than its own, and is not read while that is
 * positive. Only rows that change their centre change the sums. It agrees with {@link
 * Problem#expect} to rounding.
 */
final class BoundedAssignment<C extends Component> {
  /** With fewer rows a pass is over in a moment, and is left to agree with a stream bit for bit. */
  private static final int FEWEST_ROWS = 4_096;

  /** Once a cost or a total weight has shrunk this much, the rounding of its past would show. */
  private static final double MOST_SHRINKING = 16;

  /** The relative error of a distance, with room to spare. */
  private static final double ROUNDING = 1e-9;

  // A chunk must outweigh making and merging its moments, as long as there are enough of them.
  private static final int ROWS_PER_CENTRE = 32;
  private static final int MOST_CHUNKS = 64;

  private final Problem<C> problem;
  private final List<Block> blocks;
  private final int[] labels;
  private final double[] leads;

  private @Nullable EStep<C> last;

  /** The highest cost, and then the highest divisors, since all sums were last made afresh. */
  private double[] peaks = {};

  private BoundedAssignment(Problem<C> problem, Data rows) {
    this.problem = problem;
    this.blocks = rows.blocks();
    this.labels = new int[rows.rows()];
    this.leads = new double[rows.rows()];
  }

  /** Returns the E-step for one run: with bounds where they apply, and otherwise the plain one. */
  static <C extends Component> Function<MStep<C>, EStep<C>> orPlain(Problem<C> problem) {
    return !problem.objective.isLikelihood()
            && !problem.labelled
            && problem.source instanceof Data rows
            && rows.rows() >= FEWEST_ROWS
            && problem.emptyMoments(problem.initial) instanceof EuclideanMoments<C> moments
            && moments.measuresCostOf(problem.family)
        ? new BoundedAssignment<>(problem, rows)::expect
        : problem::expect;
  }

  private EStep<C> expect(MStep<C> step) {
    EStep<C> next = last == null ? null : update(step, last);
    if (next == null) {
      Arrays.fill(labels, -1);
      Arrays.fill(leads, 0);
      Chunk all = sweep(step.model(), new double[problem.components]);
      next = new EStep<>(step.model(), step.warnings(), all.scores, all.counts, all.moments, null);
      peaks = sizes(next);
    }
    // The plain E-step knows what to do about a cost that overflows.
    last = Double.isFinite(next.objective()) ? next : null;
    return last == null ? problem.expect(step) : last;
  }

  /** Returns the E-step that follows from an earlier one, or null if it would be inexact. */
  private @Nullable EStep<C> update(MStep<C> step, EStep<C> earlier) {
    EuclideanMoments<C> sums = (EuclideanMoments<C>) problem.emptyMoments(step.model());
    double[] moves = sums.distancesFrom((EuclideanMoments<C>) earlier.moments());
    if (!Double.isFinite(Matrices.sum(moves))) {
      return null;
    }
    Chunk changes = sweep(step.model(), lossesOfLead(moves));
    sums.merge(earlier.moments());
    sums.merge(changes.moments);
    Matrices.add(earlier.counts(), moves.length, changes.counts);
    EStep<C> next =
        new EStep<>(step.model(), step.warnings(), -sums.cost(), changes.counts, sums, null);
    double[] sizes = sizes(next);
    for (int s = 0; s < sizes.length; s++) {
      peaks[s] = Math.max(peaks[s], sizes[s]);
      if (!(sizes[s] * MOST_SHRINKING >= peaks[s])) {
        return null;
      }
    }
    return next;
  }

  private double[] sizes(EStep<C> step) {
    return Doubles.concat(
        new double[] {-step.objective()}, ((EuclideanMoments<C>) step.moments()).divisors());
  }

  /** At worst a row's own centre has moved straight away, and another straight towards it. */
  private static double[] lossesOfLead(double[] moves) {
    int farthest = Matrices.argMax(moves);
    double[] others = moves.clone();
    others[farthest] = 0;
    double next = Doubles.max(others);
    double[] losses = new double[moves.length];
    Arrays.setAll(losses, k -> moves[k] + (k == farthest ? next : moves[farthest]));
    return losses;
  }

  private Chunk sweep(Model<C> model, double[] losses) {
    int size =
        1 + Math.max(ROWS_PER_CENTRE * model.size() / Block.CAPACITY, blocks.size() / MOST_CHUNKS);
    List<Chunk> chunks =
        problem.workers.map(
            (blocks.size() + size - 1) / size,
            c ->
                new Chunk(model)
                    .over(
                        blocks.subList(c * size, Math.min(blocks.size(), (c + 1) * size)), losses));
    chunks.subList(1, chunks.size()).forEach(chunks.get(0)::merge);
    return chunks.get(0);
  }

  /** What the rows of some blocks change. One thread uses it. */
  private final class Chunk {
    final Moments<C> moments;
    final double[] counts;

    /** The weighted scores of the rows that were read. */
    double scores;

    private final Model<C> model;
    private final int[] best = new int[Block.CAPACITY];
    private final int[] second = new int[Block.CAPACITY];

    Chunk(Model<C> model) {
      this.model = model;
      this.moments = problem.emptyMoments(model);
      this.counts = new double[model.size()];
    }

    Chunk over(List<Block> own, double[] losses) {
      Scorer costs = problem.objective.scorer(model.components);
      int d = model.columns.size();
      return Scratch.borrow(
          d + counts.length + 2,
          scratch -> {
            double[][] table = Arrays.copyOfRange(scratch, d, scratch.length);
            RowGatherer gatherer =
                new RowGatherer(
                    Arrays.copyOf(scratch, d),
                    (rows, indices) -> assign(rows, indices, costs, table));
            int[] doubtful = new int[Block.CAPACITY];
            for (Block block : own) {
              gatherer.add(block, doubtful, loosen(block, losses, doubtful));
            }
            gatherer.flush();
            return this;
          });
    }

    void merge(Chunk later) {
      moments.merge(later.moments);
      Matrices.add(later.counts, counts.length, counts);
      scores += later.scores;
    }

    /** Lowers the rows' bounds, lists those that may have another centre now, and counts them. */
    private int loosen(Block block, double[] losses, int[] doubtful) {
      int count = 0;
      for (int i = 0, row = (int) block.firstRow(); i < block.rows(); i++, row++) {
        leads[row] -= losses[Math.max(0, labels[row])];
        doubtful[count] = i;
        count += leads[row] > 0 ? 0 : 1;
      }
      return count;
    }

    private void assign(Block rows, int[] indices, Scorer costs, double[][] table) {
      // Rows without weight or cells are left out below, and so for good.
      for (int i = 0; i < rows.rows(); i++) {
        leads[indices[i]] = Double.POSITIVE_INFINITY;
      }
      double[][] values = Arrays.copyOf(table, counts.length);
      double[] nearest = table[counts.length];
      double[] next = table[counts.length + 1];
      double[] none = new double[counts.length];
      Patterns.forEachWeighted(
          rows,
          /* mixed= */ true,
          (part, positions) -> {
            int n = part.rows();
            costs.score(part, values);
            Kernels.get().argMax(values, n, none, best, nearest);
            Kernels.get().runnerUp(values, n, none, best, second, next);
            scores += Kernels.get().dot(part.weights(), nearest, n);
            int[] before = new int[n];
            for (int i = 0; i < n; i++) {
              int row = indices[positions[i]];
              leads[row] = (1 - ROUNDING) * Math.sqrt(-next[i]) - Math.sqrt(-nearest[i]);
              before[i] = labels[row];
              labels[row] = best[i];
            }
            transfer(part, before);
          });
    }

    /** Moves the rows whose best centre is another than before; at first none has a centre. */
    private void transfer(Block part, int[] before) {
      if (before[0] < 0) {
        add(part, best);
        return;
      }
      int[] moved = IntStream.range(0, part.rows()).filter(i -> before[i] != best[i]).toArray();
      if (moved.length > 0) {
        Block rows = part.selectRows(moved);
        double[] negated = new double[moved.length];
        Arrays.setAll(negated, i -> -rows.weights()[i]);
        add(rows, Arrays.stream(moved).map(i -> best[i]).toArray());
        add(
            Block.wrap(0, moved.length, rows.columns(), negated, null),
            Arrays.stream(moved).map(i -> before[i]).toArray());
      }
    }

    private void add(Block rows, int[] centres) {
      moments.addAssigned(rows, centres);
      for (int i = 0; i < rows.rows(); i++) {
        counts[centres[i]] += rows.weights()[i];
      }
    }
  }
}
