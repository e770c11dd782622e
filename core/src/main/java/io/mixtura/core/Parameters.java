package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import io.mixtura.core.internal.kernel.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Named numbers, vectors and matrices, in order: the one view of a component that saving, printing,
 * acceleration and Spark share. Immutable; every value is finite.
 *
 * <pre>{@code
 * Parameters.empty().with("mean", new double[] {0, 3}).with("dof", 4)
 * }</pre>
 */
public final class Parameters implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Parameters EMPTY = new Parameters(new LinkedHashMap<>());

  /** The form of one parameter. */
  public enum Shape {
    /** One number. */
    NUMBER,
    /** A list of numbers. */
    VECTOR,
    /** A list of rows, which may differ in length. */
    MATRIX
  }

  private final Map<String, Value> values;

  private Parameters(Map<String, Value> values) {
    this.values = values;
  }

  /** Returns the parameters with no entry. */
  public static Parameters empty() {
    return EMPTY;
  }

  /** Returns a copy with this number added or replaced. */
  public Parameters with(String name, double number) {
    return with(name, new Value(name, Shape.NUMBER, new double[][] {{number}}));
  }

  /** Returns a copy with this vector added or replaced. */
  public Parameters with(String name, double[] vector) {
    return with(name, new Value(name, Shape.VECTOR, new double[][] {vector.clone()}));
  }

  /** Returns a copy with this matrix added or replaced. */
  public Parameters with(String name, double[][] matrix) {
    return with(name, new Value(name, Shape.MATRIX, Matrices.copy(matrix)));
  }

  private Parameters with(String name, Value value) {
    Map<String, Value> copy = new LinkedHashMap<>(values);
    copy.put(name, value);
    return new Parameters(copy);
  }

  /** Returns a copy with all of {@code other}'s entries added or replaced. */
  public Parameters withAll(Parameters other) {
    Map<String, Value> copy = new LinkedHashMap<>(values);
    copy.putAll(other.values);
    return new Parameters(copy);
  }

  /** Returns the names in order. */
  public Set<String> names() {
    return Collections.unmodifiableSet(values.keySet());
  }

  /** Returns whether there is a parameter of this name. */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** Returns the form of the named parameter. */
  public Shape shape(String name) {
    return value(name).shape;
  }

  /** Returns the named number. */
  public double number(String name) {
    return rows(name, Shape.NUMBER)[0][0];
  }

  /** Returns a copy of the named vector. */
  public double[] vector(String name) {
    return rows(name, Shape.VECTOR)[0].clone();
  }

  /** Returns a copy of the named matrix. */
  public double[][] matrix(String name) {
    return Matrices.copy(rows(name, Shape.MATRIX));
  }

  /** Returns the named parameter's numbers, row after row, whatever its shape. */
  public double[] values(String name) {
    return Doubles.concat(value(name).rows);
  }

  /** Returns all numbers in order, matrices row after row. */
  public double[] toArray() {
    int size = 0;
    for (Value value : values.values()) {
      for (double[] row : value.rows) {
        size += row.length;
      }
    }
    double[] flat = new double[size];
    int at = 0;
    for (Value value : values.values()) {
      for (double[] row : value.rows) {
        System.arraycopy(row, 0, flat, at, row.length);
        at += row.length;
      }
    }
    return flat;
  }

  /** Returns the same names and shapes with other numbers, in the order of {@link #toArray}. */
  public Parameters withValues(double[] flat) {
    Map<String, Value> copy = new LinkedHashMap<>();
    int at = 0;
    for (Map.Entry<String, Value> entry : values.entrySet()) {
      Value old = entry.getValue();
      double[][] rows = new double[old.rows.length][];
      for (int i = 0; i < rows.length; i++) {
        int end = at + old.rows[i].length;
        checkArgument(end <= flat.length, "%s numbers are too few for %s", flat.length, names());
        rows[i] = Arrays.copyOfRange(flat, at, end);
        at = end;
      }
      copy.put(entry.getKey(), new Value(entry.getKey(), old.shape, rows));
    }
    checkArgument(at == flat.length, "expected %s numbers, not %s", at, flat.length);
    return new Parameters(copy);
  }

  /** Returns a copy with {@code prefix} before every name. */
  Parameters prefixed(String prefix) {
    Map<String, Value> copy = new LinkedHashMap<>();
    values.forEach((name, value) -> copy.put(prefix + name, value));
    return new Parameters(copy);
  }

  /** Returns the entries whose names start with {@code prefix}, without it. */
  Parameters under(String prefix) {
    Map<String, Value> copy = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          if (name.startsWith(prefix)) {
            copy.put(name.substring(prefix.length()), value);
          }
        });
    return new Parameters(copy);
  }

  Parameters without(String name) {
    Map<String, Value> copy = new LinkedHashMap<>(values);
    copy.remove(name);
    return new Parameters(copy);
  }

  private Value value(String name) {
    Value value = values.get(name);
    if (value == null) {
      throw new IllegalArgumentException(
          "parameter '" + name + "' is missing; those given are " + names());
    }
    return value;
  }

  private double[][] rows(String name, Shape wanted) {
    Value value = value(name);
    if (value.shape != wanted) {
      throw new IllegalArgumentException(
          ("parameter '" + name + "' must be a " + lower(wanted) + ", not a ")
              + lower(value.shape));
    }
    return value.rows;
  }

  private static String lower(Shape shape) {
    return shape.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Parameters that && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }

  private static final class Value implements Serializable {
    private static final long serialVersionUID = 1;
    final Shape shape;
    final double[][] rows;

    Value(String name, Shape shape, double[][] rows) {
      for (double[] row : rows) {
        for (double number : row) {
          if (!Double.isFinite(number)) {
            throw new IllegalArgumentException(
                "parameter '" + name + "' holds " + number + "; every value must be finite");
          }
        }
      }
      this.shape = shape;
      this.rows = rows;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Value that
          && shape == that.shape
          && Arrays.deepEquals(rows, that.rows);
    }

    @Override
    public int hashCode() {
      return Arrays.deepHashCode(rows);
    }

    @Override
    public String toString() {
      return switch (shape) {
        case NUMBER -> Double.toString(rows[0][0]);
        case VECTOR -> Arrays.toString(rows[0]);
        case MATRIX -> Arrays.deepToString(rows);
      };
    }
  }
}
