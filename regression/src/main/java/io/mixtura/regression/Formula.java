package io.mixtura.regression;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.spi.Support;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a regression explains by what, as its settings name it. Every other column is a predictor.
 */
record Formula(
    Response kind,
    String response,
    @Nullable String offset,
    @Nullable String trials,
    boolean intercept) {
  Formula {
    checkArgument(
        !response.equals(offset)
            && !response.equals(trials)
            && (offset == null || !offset.equals(trials)),
        "the response, the offset and the trials need a column each; name different ones");
  }

  Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>(Map.of("response", response));
    Optional.ofNullable(offset).ifPresent(name -> settings.put("offset", name));
    Optional.ofNullable(trials).ifPresent(name -> settings.put("trials", name));
    if (!intercept) {
      settings.put("intercept", "false");
    }
    return Collections.unmodifiableMap(settings);
  }

  Support support() {
    return kind == Response.NORMAL
        ? Support.REAL
        : kind == Response.BINOMIAL && trials == null ? Support.BINARY : Support.COUNT;
  }
}
