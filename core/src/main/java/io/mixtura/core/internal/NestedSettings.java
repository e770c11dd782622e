package io.mixtura.core.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the lists and the inner settings that a family of families keeps among its own. */
final class NestedSettings {
  private NestedSettings() {}

  /** Returns the values of the prefix followed by 0, 1 and so on. */
  static String[] list(Map<String, String> settings, String prefix) {
    return Stream.iterate(0, i -> settings.containsKey(prefix + i), i -> i + 1)
        .map(i -> settings.get(prefix + i))
        .toArray(String[]::new);
  }

  /** Returns the settings whose names start with the prefix, without it. */
  static Map<String, String> under(Map<String, String> settings, String prefix) {
    Map<String, String> own = new LinkedHashMap<>();
    settings.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            own.put(key.substring(prefix.length()), value);
          }
        });
    return own;
  }
}
