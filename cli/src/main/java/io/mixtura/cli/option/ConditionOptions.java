package io.mixtura.cli.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The columns that a model conditions on: a regression's roles, and the covariates. */
public final class ConditionOptions {
  @Option(
      names = "--response",
      paramLabel = "COLUMN",
      description = "What a regression explains; the other columns are its predictors.")
  @Nullable String response;

  @Option(
      names = "--offset",
      paramLabel = "COLUMN",
      description = "Add this to a regression's linear predictor, as the log of an exposure.")
  @Nullable String offset;

  @Option(
      names = "--trials",
      paramLabel = "COLUMN",
      description = "For logistic-regression, the number of trials behind each response.")
  @Nullable String trials;

  @Option(names = "--no-intercept", description = "Fit regressions through the origin.")
  boolean noIntercept;

  @Option(
      names = "--covariates",
      paramLabel = "NAME",
      split = Flags.UNQUOTED_COMMA,
      splitSynopsisLabel = ",",
      description =
          "Let the mixing weights depend on these columns. They are not data, unless --columns"
              + " names them too.")
  List<String> covariates = new ArrayList<>();

  /** Returns a regression's settings, as far as flags give them. */
  Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    Optional.ofNullable(response).ifPresent(name -> settings.put("response", name));
    Optional.ofNullable(offset).ifPresent(name -> settings.put("offset", name));
    Optional.ofNullable(trials).ifPresent(name -> settings.put("trials", name));
    if (noIntercept) {
      settings.put("intercept", "false");
    }
    return settings;
  }

  /** Returns the columns that have a role in a regression. */
  String[] roles() {
    return response == null
        ? new String[0]
        : Stream.of(response, offset, trials).filter(Objects::nonNull).toArray(String[]::new);
  }

  List<String> covariates() {
    return List.of(Flags.names(covariates));
  }
}
