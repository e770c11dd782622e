package io.mixtura.core.spi;

import java.io.Serializable;

/**
 * One sweep over the rows that can be cut into chunks and sent to other machines.
 *
 * @param <T> the result for some of the rows
 */
public interface Pass<T extends Serializable> extends Serializable {
  /** Returns the result for these blocks, which may be none. Several threads call this at once. */
  T over(Iterable<Block> blocks);

  /** Returns the result for two runs of rows together; it may reuse either argument. */
  T merge(T earlier, T later);
}
