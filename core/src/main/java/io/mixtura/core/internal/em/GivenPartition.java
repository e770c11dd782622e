package io.mixtura.core.internal.em;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Data;
import io.mixtura.core.DiskData;
import io.mixtura.core.spi.Source;

/**
 * A caller's responsibilities for a first M-step.
 *
 * @param name what the caller gave, such as "labels"
 * @param rows how many rows they are for
 * @param components how many components they are for
 */
public record GivenPartition(
    String name, GivenResponsibilities responsibilities, int rows, int components) {
  /** The data's own labels, which are then forgotten instead of held. */
  public static final GivenPartition CLASSES =
      new GivenPartition("classes", GivenResponsibilities.ofClasses(), 0, 0);

  public int components(Source source) {
    if (equals(CLASSES)) {
      checkArgument(!source.classes().isEmpty(), "the data has no labels to start from; add them");
      return source.classes().size();
    }
    return components;
  }

  /** Returns the responsibilities, refusing a table that is known to have other rows. */
  public GivenResponsibilities responsibilities(Source source) {
    long actual =
        source instanceof Data data
            ? data.rows()
            : source instanceof DiskData disk ? disk.rows() : rows;
    checkArgument(
        equals(CLASSES) || actual == rows,
        "there are %s for %s rows, but the data has %s",
        name,
        rows,
        actual);
    return responsibilities;
  }
}
