package io.mixtura.core.spi;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DiskData;
import io.mixtura.core.Workers;
import java.io.Serializable;
import java.util.List;

/**
 * Rows that can be read again and again: {@link Data} in memory, {@link DiskData} in a file, or a
 * cluster. The driver asks nothing of a source but passes.
 */
public interface Source {
  /** Returns the columns. */
  Columns columns();

  /** Returns the names of the classes that {@link Block#label} indexes; empty without labels. */
  default List<String> classes() {
    return List.of();
  }

  /**
   * Runs a pass over all rows. For results to be reproducible, the chunks and the order in which
   * they merge must be the same every time, and each row must keep its own index.
   *
   * @param workers the local threads, which a source may use or ignore
   */
  <T extends Serializable> T run(Pass<T> pass, Workers workers);
}
