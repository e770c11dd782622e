package io.mixtura.core.internal;

import static java.util.Objects.requireNonNull;

import io.mixtura.core.RowSink;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a reader of files may still change once a {@link RowSink} has its rows. It is kept here so
 * that it need not be promised as API.
 */
public abstract class LateChanges {
  private static volatile @Nullable Function<RowSink, LateChanges> access;

  /** Called once, by {@link RowSink}, before it has any instance. */
  public static void grant(Function<RowSink, LateChanges> ofSink) {
    access = ofSink;
  }

  public static LateChanges of(RowSink sink) {
    return requireNonNull(access).apply(sink);
  }

  /** Gives a column one or two levels. A cell that was added as {@code second} becomes 1. */
  public abstract void setBinary(String column, List<String> levels, double second);

  /** Leaves a column out of the table that is built. */
  public abstract void omit(String column);

  /** Multiplies the weights of all rows by a positive, finite factor. */
  public abstract void scaleWeights(double factor);
}
