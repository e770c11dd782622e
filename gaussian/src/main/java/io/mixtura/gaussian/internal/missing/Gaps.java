package io.mixtura.gaussian.internal.missing;

import io.mixtura.core.spi.Block;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A block's incomplete rows, grouped by which cells they lack. */
final class Gaps {
  private static final Function<Block, Gaps> FIND = Gaps::new;

  final List<Group> groups = new ArrayList<>();

  /** The columns that have a gap. */
  final int[] columns;

  /** The most gaps in one row. */
  final int most;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Group(int[] missing, int[] rows) {}

  private Gaps(Block block) {
    Map<BitSet, BitSet> rowsByPattern = new LinkedHashMap<>();
    BitSet any = new BitSet();
    for (int i = 0; i < block.rows(); i++) {
      BitSet missing = new BitSet();
      for (int j = 0; j < block.dimension(); j++) {
        if (Double.isNaN(block.column(j)[i])) {
          missing.set(j);
        }
      }
      if (!missing.isEmpty()) {
        rowsByPattern.computeIfAbsent(missing, pattern -> new BitSet()).set(i);
        any.or(missing);
      }
    }
    rowsByPattern.forEach(
        (missing, rows) -> groups.add(new Group(toArray(missing), toArray(rows))));

    this.columns = toArray(any);
    this.most = groups.stream().mapToInt(group -> group.missing.length).max().orElse(0);
  }

  /** Groups a block's rows, once for all passes. */
  static Gaps of(Block block) {
    return block.derived(FIND);
  }

  private static int[] toArray(BitSet set) {
    int[] members = new int[set.cardinality()];
    for (int m = 0, next = -1; m < members.length; m++) {
      next = set.nextSetBit(next + 1);
      members[m] = next;
    }
    return members;
  }
}
