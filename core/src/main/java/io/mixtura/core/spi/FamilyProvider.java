package io.mixtura.core.spi;

import io.mixtura.core.Families;
import java.util.List;
import java.util.Map;

/**
 * Makes a family from its name and settings. List the implementation in {@code
 * META-INF/services/io.mixtura.core.spi.FamilyProvider}; {@link Families} finds it there.
 */
public interface FamilyProvider {
  /** Returns the {@linkplain Family#name family's name}. */
  String name();

  /**
   * Makes the family; absent settings take their defaults.
   *
   * @throws IllegalArgumentException naming the setting, if a value is not valid
   */
  Family<?> create(Map<String, String> settings);

  /**
   * Returns whether {@link #create} knows this setting. Any other is refused before it is called.
   */
  default boolean accepts(String setting) {
    return false;
  }

  /** Returns the settings that model selection tries by default on this many columns. */
  default List<Map<String, String>> candidates(int dimension) {
    return List.of(Map.of());
  }
}
