package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The names of a table's columns and, for categorical ones, their levels. A categorical cell holds
 * the index of its level. Immutable.
 */
public final class Columns implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<String> names;
  private final List<List<String>> levels;
  private final boolean anonymous;
  private final Map<String, Integer> positions;

  private Columns(List<String> names, List<List<String>> levels, boolean anonymous) {
    this.anonymous = anonymous;
    checkArgument(!names.isEmpty(), "there are no columns; give at least one");
    // Kryo cannot rebuild the JDK's immutable lists.
    this.names = new ArrayList<>(List.copyOf(names));
    this.levels = new ArrayList<>();
    levels.forEach(own -> this.levels.add(new ArrayList<>(own)));
    this.positions = new HashMap<>();
    for (int j = 0; j < names.size(); j++) {
      checkArgument(
          positions.put(names.get(j), j) == null,
          "two columns are named '%s'; rename one",
          names.get(j));
    }
  }

  private Columns(Columns named, List<List<String>> levels) {
    this.names = named.names;
    this.anonymous = named.anonymous;
    this.positions = named.positions;
    this.levels = levels;
  }

  /** Returns numeric columns with these distinct names. */
  public static Columns of(String... names) {
    return of(List.of(names));
  }

  /** Returns numeric columns with these distinct names. */
  public static Columns of(List<String> names) {
    return new Columns(names, Collections.nCopies(names.size(), List.of()), false);
  }

  /** Returns numeric columns named x1, x2 and so on, which match any others by position. */
  public static Columns numbered(int count) {
    List<String> names = IntStream.rangeClosed(1, count).mapToObj(j -> "x" + j).toList();
    return new Columns(names, Collections.nCopies(count, List.of()), true);
  }

  /** Returns a copy in which the named column is categorical with these distinct levels. */
  public Columns withLevels(String name, List<String> columnLevels) {
    checkArgument(
        new HashSet<>(columnLevels).size() == columnLevels.size(),
        "column '%s' lists a level twice; list each once",
        name);
    List<List<String>> all = new ArrayList<>(levels);
    all.set(indexOf(name), new ArrayList<>(List.copyOf(columnLevels)));
    return new Columns(this, all);
  }

  /** Returns the number of columns. */
  public int size() {
    return names.size();
  }

  /** Returns the names in order. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** Returns one column's name. */
  public String name(int column) {
    return names.get(column);
  }

  /** Returns a categorical column's levels, or an empty list for a numeric column. */
  public List<String> levels(int column) {
    return Collections.unmodifiableList(levels.get(column));
  }

  /** Returns the position of the named column, which must exist. */
  public int indexOf(String name) {
    Integer position = positions.get(name);
    if (position == null) {
      throw new IllegalArgumentException("there is no column '" + name + "'; choose among " + this);
    }
    return position;
  }

  /** Returns the columns at these positions, in that order. */
  public Columns select(int... columns) {
    for (int column : columns) {
      checkArgument(
          column >= 0 && column < size(), "column %s is outside 0..%s", column, size() - 1);
    }
    return new Columns(
        Arrays.stream(columns).mapToObj(names::get).toList(),
        Arrays.stream(columns).mapToObj(levels::get).toList(),
        false);
  }

  /** Returns whether the names are the placeholders of {@link #numbered}. */
  public boolean isAnonymous() {
    return anonymous;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Columns that && names.equals(that.names) && levels.equals(that.levels);
  }

  @Override
  public int hashCode() {
    return Objects.hash(names, levels);
  }

  @Override
  public String toString() {
    int shown = 12;
    return size() <= shown
        ? names.toString()
        : names.subList(0, shown) + " and " + (size() - shown) + " more";
  }
}
