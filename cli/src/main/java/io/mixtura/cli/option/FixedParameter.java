package io.mixtura.cli.option;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import io.mixtura.cli.console.Unwrapped;
import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.io.internal.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One {@code --fix COMPONENT[.PARAMETER[=NUMBERS]]}. */
record FixedParameter(String component, @Nullable String parameter, @Nullable String numbers) {
  private static final Pattern FORM = Pattern.compile("(all|\\d{1,9})(?:\\.([^=]+)(?:=(.*))?)?");
  private static final Splitter SEPARATORS = Splitter.onPattern("[,;\\[\\] ]").omitEmptyStrings();
  private static final String WEIGHT = "weight";

  static FixedParameter parse(String text, boolean hasStart) {
    Matcher parts = FORM.matcher(text);
    checkArgument(
        parts.matches(),
        "--fix %s is not of the form COMPONENT.PARAMETER=NUMBERS; write 0.mean=1,2 or"
            + " all.weight=0.5",
        text);
    checkArgument(
        parts.group(3) != null || hasStart,
        "--fix %s has no values; add them, as in 0.mean=1,2, or take them from --start MODEL",
        text);
    return new FixedParameter(parts.group(1), parts.group(2), parts.group(3));
  }

  boolean isWeight() {
    return WEIGHT.equals(parameter);
  }

  /** Holds this parameter; {@code start} gives its shape and, if there are none, its values. */
  <C extends Component> Em<C> apply(Em<C> em, Mixture<C> start) {
    Em<C> fixed = em;
    for (int k : targets(start.size())) {
      if (isWeight()) {
        fixed = fixed.fixWeight(k, numbers == null ? start.weight(k) : values(numbers, 1)[0]);
      } else {
        // A whole component does not include its weight, and so not the logit either.
        Component whole = start.component(k);
        Parameters own =
            only((parameter == null ? Unwrapped.component(whole) : whole).parameters());
        int count = own.toArray().length;
        fixed = fixed.fix(k, numbers == null ? own : own.withValues(values(numbers, count)));
      }
    }
    return fixed;
  }

  private int[] targets(int components) {
    if (component.equals("all")) {
      return IntStream.range(0, components).toArray();
    }
    int k = Integer.parseInt(component);
    checkArgument(k < components, "the components are numbered 0 to %s", components - 1);
    return new int[] {k};
  }

  private Parameters only(Parameters all) {
    if (parameter == null) {
      return all;
    }
    List<String> names = new ArrayList<>(all.names());
    names.add(WEIGHT);
    checkArgument(
        all.has(parameter), "there is no parameter '%s'; choose among %s", parameter, names);
    return switch (all.shape(parameter)) {
      case NUMBER -> Parameters.empty().with(parameter, all.number(parameter));
      case VECTOR -> Parameters.empty().with(parameter, all.vector(parameter));
      case MATRIX -> Parameters.empty().with(parameter, all.matrix(parameter));
    };
  }

  private double[] values(String list, int count) {
    Stream<String> texts = SEPARATORS.splitToStream(list);
    double[] values = texts.mapToDouble(t -> Flags.number(String.valueOf(parameter), t)).toArray();
    checkArgument(
        values.length == count,
        "'%s' takes %s, not %s; list a matrix row after row",
        parameter,
        Messages.count(count, "number"),
        values.length);
    return values;
  }
}
