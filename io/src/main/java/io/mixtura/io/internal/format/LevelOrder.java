package io.mixtura.io.internal.format;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The order of a column's levels: as the user lists them, and otherwise sorted. Immutable. */
public record LevelOrder(List<List<String>> lists) {
  public static final LevelOrder SORTED = new LevelOrder(List.of());

  public LevelOrder and(List<String> list) {
    checkArgument(!list.isEmpty(), "levels needs the names of some levels, in their order");
    checkArgument(
        keys(list).stream().distinct().count() == list.size(),
        "the levels %s name one twice; list each once",
        list);
    return new LevelOrder(Stream.concat(lists.stream(), Stream.of(List.copyOf(list))).toList());
  }

  /**
   * Puts first the names of the list that has most of them, in its order. The rest follow sorted,
   * by value if all are numbers.
   */
  public List<String> apply(List<String> names) {
    Comparator<String> sorted = Comparator.naturalOrder();
    if (names.stream().allMatch(Numbers::isNumber)) {
      sorted = Comparator.comparingDouble(Numbers::underEitherMark).thenComparing(sorted);
    }
    List<String> first = listFor(names);
    // The index -1 of a name that is not listed wraps round to the end.
    Comparator<String> listed =
        Comparator.comparingInt(
            name -> Math.floorMod(first.indexOf(Cells.key(name)), first.size() + 1));
    return names.stream().sorted(first.isEmpty() ? sorted : listed.thenComparing(sorted)).toList();
  }

  /** Returns the names that their list leaves out, unless it only picks one to come first. */
  public List<String> unlisted(List<String> names) {
    List<String> rest = absent(names, listFor(names));
    return names.size() - rest.size() > 1 ? rest : List.of();
  }

  private List<String> listFor(List<String> names) {
    Set<String> present = lists.isEmpty() ? Set.of() : Set.copyOf(keys(names));
    return lists.stream()
        .map(LevelOrder::keys)
        .max(Comparator.comparingLong(list -> list.stream().filter(present::contains).count()))
        .orElse(List.of());
  }

  /** Returns the names in a list that are none of these levels. */
  public static List<String> absent(List<String> list, List<String> levels) {
    Set<String> present = Set.copyOf(keys(levels));
    return list.stream().filter(name -> !present.contains(Cells.key(name))).toList();
  }

  private static List<String> keys(List<String> names) {
    return names.stream().map(Cells::key).toList();
  }
}
