package io.mixtura.core.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import io.mixtura.core.Columns;
import io.mixtura.core.internal.linear.Design;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a table has the covariates and an inner family's columns.
 *
 * @param design the covariates' terms
 * @param active false in a marginal or conditional that has no covariates left
 */
public record CovariateLayout(Columns columns, Projection inner, Design design, boolean active) {
  /** Takes the covariates, and those of them that the inner family sees too. */
  public static CovariateLayout of(Columns columns, List<String> covariates, List<String> shared) {
    boolean active = covariates.stream().anyMatch(columns.names()::contains);
    int[] positions =
        active ? covariates.stream().mapToInt(columns::indexOf).toArray() : new int[0];
    List<Integer> own =
        IntStream.range(0, columns.size())
            .filter(j -> !covariates.contains(columns.name(j)) || shared.contains(columns.name(j)))
            .boxed()
            .toList();
    checkArgument(
        !own.isEmpty(),
        "the columns %s are all covariates; give the family at least one to model",
        columns);
    return new CovariateLayout(
        columns, new Projection(own), new Design(columns, positions, true), active);
  }

  public int[] innerPositions() {
    return Ints.toArray(inner.positions());
  }

  public Columns innerColumns() {
    return columns.select(innerPositions());
  }
}
