package io.mixtura.selection;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Start;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits every family with every number of components, and ranks them. Immutable: each setting
 * returns a changed copy.
 *
 * <pre>{@code
 * Selection<Gaussian> selection =
 *     ModelSearch.of(Gaussians.full(), Gaussians.tied()).components(1, 6).run(data);
 * }</pre>
 *
 * <p>Every candidate is screened with a few starts and with the partitions of its best rivals; the
 * {@link #leaders} then get the full search of {@link Em}. The result is the same on any number of
 * threads.
 *
 * @param <C> a type that the components of all families have
 */
public final class ModelSearch<C extends Component> {
  /** A longer range is a slip of the pen, which would only exhaust the memory. */
  private static final int MOST_SIZES = 10_000;

  private final List<Family<? extends C>> families;

  // Written only by with(), before the copy is handed on.
  private Em<?> template;
  private List<Integer> sizes = IntStream.rangeClosed(1, 9).boxed().toList();
  private @Nullable Criterion criterion;
  private int folds = 5;
  private int leaders;
  private Consumer<? super SelectionProgress> listener = progress -> {};

  private ModelSearch(List<Family<? extends C>> families, Em<?> template) {
    this.families = families;
    this.template = template;
  }

  /** Returns the default search over these families. Of two that tie, the earlier wins. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only copied.
  public static <C extends Component> ModelSearch<C> of(Family<? extends C>... families) {
    return over(List.of(families));
  }

  /** Returns the default search over families of any kinds, such as the {@link #candidates}. */
  public static ModelSearch<Component> of(List<? extends Family<?>> families) {
    return over(new ArrayList<Family<? extends Component>>(families));
  }

  private static <C extends Component> ModelSearch<C> over(List<Family<? extends C>> families) {
    checkArgument(!families.isEmpty(), "families is empty; give at least one");
    return new ModelSearch<>(List.copyOf(families), Em.of(families.get(0)));
  }

  /**
   * Returns the variants of a named family that are worth trying on this many columns, such as the
   * 14 Gaussian structures.
   *
   * @param settings what all variants must have; it overrides their own settings
   */
  public static List<Family<?>> candidates(
      String family, Map<String, String> settings, int dimension) {
    checkArgument(dimension >= 1, "dimension must be 1 or more, not %s", dimension);
    Set<Map<String, String>> variants = new LinkedHashSet<>();
    for (Map<String, String> own : Families.provider(family).candidates(dimension)) {
      Map<String, String> merged = new LinkedHashMap<>(own);
      merged.putAll(settings);
      variants.add(merged);
    }
    return variants.stream().<Family<?>>map(variant -> Families.create(family, variant)).toList();
  }

  /** Sets the numbers of components to try, both ends included; 1 to 9 by default. */
  public ModelSearch<C> components(int fewest, int most) {
    checkArgument(
        fewest >= 1 && fewest <= most && most - fewest < MOST_SIZES,
        "components must run upwards from 1 or more over at most %s values, not from %s to %s",
        MOST_SIZES,
        fewest,
        most);
    return components(IntStream.rangeClosed(fewest, most).boxed().toList());
  }

  /** Sets the numbers of components to try. */
  public ModelSearch<C> components(Collection<Integer> numbers) {
    List<Integer> sorted = numbers.stream().distinct().sorted().toList();
    checkArgument(
        !sorted.isEmpty() && sorted.size() <= MOST_SIZES,
        "components must list 1 to %s numbers, not %s",
        MOST_SIZES,
        sorted.size());
    checkArgument(sorted.get(0) >= 1, "components must be 1 or more, not %s", sorted.get(0));
    return with(copy -> copy.sizes = sorted);
  }

  /** Sets the criterion; by default BIC, or the silhouette for k-means. */
  public ModelSearch<C> criterion(Criterion criterion) {
    requireNonNull(criterion, "criterion");
    return with(copy -> copy.criterion = criterion);
  }

  /**
   * Takes the seed, the threads and the model's other settings, such as noise, from a template. Its
   * restarts and tolerance apply to the leaders. Its family, number of components, start and
   * listener are not used.
   */
  public ModelSearch<C> settings(Em<?> template) {
    Em<?> varied = template.start(Start.varied());
    return with(copy -> copy.template = varied);
  }

  /** Sets the number of folds of {@link Criterion#CROSS_VALIDATION}; 5 by default. */
  public ModelSearch<C> folds(int folds) {
    checkArgument(folds >= 2 && folds <= 1_000, "folds must be in 2..1000, not %s", folds);
    return with(copy -> copy.folds = folds);
  }

  /**
   * Sets how many of the best screened candidates get the full search. By default these are the
   * first three, less those that are too far behind to win. The winner always has had it, and
   * {@link Integer#MAX_VALUE} gives it to all.
   */
  public ModelSearch<C> leaders(int leaders) {
    checkArgument(leaders >= 1, "leaders must be 1 or more, not %s", leaders);
    return with(copy -> copy.leaders = leaders);
  }

  /**
   * Sets a listener. It is called often, on the thread that called {@link #run}, and may cancel.
   */
  public ModelSearch<C> listener(Consumer<? super SelectionProgress> listener) {
    requireNonNull(listener, "listener");
    return with(copy -> copy.listener = listener);
  }

  /**
   * Fits and ranks the candidates. One that fails keeps its row, with the reason.
   *
   * @throws IllegalArgumentException if the families cannot be compared with each other or by the
   *     criterion, or if no candidate at all can be fitted
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Selection<C> run(Data data) {
    Criterion chosen = Comparability.criterion(families, criterion);
    Data rows = Rows.tidy(data, Comparability.check(families, data.columns()));
    List<Entry<? extends C>> entries = new ArrayList<>();
    for (int k : sizes) {
      for (Family<? extends C> family : families) {
        entries.add(new Entry<>(template, family, k, rows));
      }
    }
    Tasks tasks = new Tasks(template.workers(), listener);
    return new SelectionRun<>(entries, template, chosen, tasks).run(leaders, folds);
  }

  private ModelSearch<C> with(Consumer<ModelSearch<C>> change) {
    ModelSearch<C> copy = new ModelSearch<>(families, template);
    copy.sizes = sizes;
    copy.criterion = criterion;
    copy.folds = folds;
    copy.leaders = leaders;
    copy.listener = listener;
    change.accept(copy);
    return copy;
  }
}
