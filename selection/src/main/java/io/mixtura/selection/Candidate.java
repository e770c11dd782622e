package io.mixtura.selection;

import static java.util.stream.Collectors.joining;

import io.mixtura.core.Fit;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One row of a {@link Selection}: a family with a number of components. Immutable.
 *
 * @param <C> a type that the components of all candidates have
 */
public final class Candidate<C extends Component> {
  /** How a candidate ended, in the order of the table. Only a ranked one can win. */
  public enum Status {
    /** It has a sound fit and a score. */
    RANKED,
    /** Every fit that was found has a collapsed, empty or spurious component. */
    DEGENERATE,
    /**
     * It has a sound fit, for which the criterion has no finite value or which is not identified.
     */
    UNSCORED,
    /** It could not be fitted. */
    FAILED,
    /** The search was cancelled before it had a fit. */
    CANCELLED
  }

  private final Family<? extends C> family;
  private final int components;
  private final Status status;
  private final @Nullable Fit<? extends C> fit;
  private final Score score;
  private final boolean searched;

  Candidate(Entry<? extends C> entry, Status status, Score score) {
    this.family = entry.family;
    this.components = entry.components;
    this.status = status;
    this.fit = entry.fit().orElse(null);
    this.score = score;
    this.searched = entry.isSearched();
  }

  static String label(Family<?> family) {
    return new TreeMap<>(family.settings())
        .entrySet().stream()
            .map(setting -> " " + setting.getKey() + "=" + setting.getValue())
            .collect(joining("", family.name(), ""));
  }

  /** Returns the family. */
  public Family<? extends C> family() {
    return family;
  }

  /** Returns the family's name and settings, such as "gaussian covariance=VEV". */
  public String label() {
    return label(family);
  }

  /** Returns the number of components. */
  public int components() {
    return components;
  }

  /** Returns how it ended. */
  public Status status() {
    return status;
  }

  /** Returns the best fit that was found, if there is any. */
  public Optional<Fit<? extends C>> fit() {
    return Optional.ofNullable(fit);
  }

  /** Returns the criterion's value, which is finite. A degenerate candidate may have one too. */
  public OptionalDouble score() {
    return score.value();
  }

  /** Returns why it cannot win; empty if it is ranked. */
  public Optional<String> reason() {
    return Optional.ofNullable(score.reason());
  }

  /**
   * Returns whether it got the full search and tolerance, as the {@linkplain ModelSearch#leaders
   * leaders} do. The others were only screened, so a better fit of theirs may exist.
   */
  public boolean searched() {
    return searched;
  }

  @Override
  public String toString() {
    return label()
        + ", k="
        + components
        + ": "
        + reason().orElseGet(() -> "" + score().orElseThrow());
  }
}
