package io.mixtura.cli.report.analysis;

import io.mixtura.core.Columns;
import io.mixtura.regression.Regression;
import io.mixtura.regression.Regressions;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A regression's response, on a scale on which rows of different exposure or trials can be
 * compared: a rate, a share, or the response less its offset.
 */
public final class Response {
  private static final int ABSENT = -1;

  /** What joins the linear predictor to the mean. */
  public enum Link {
    IDENTITY,
    LOG,
    LOGIT
  }

  public final Part part;
  public final Regressions family;
  public final Link link;
  public final int column;
  public final int[] predictors;

  /** The predictors, and an offset that cannot be taken out of the response. */
  public final int[] inputs;

  private final Columns columns;
  private final int trials;
  private final int removedOffset;

  private Response(Columns columns, Part part, Regressions family) {
    this.columns = columns;
    this.part = part;
    this.family = family;
    this.link =
        switch (family.name()) {
          case "poisson-regression" -> Link.LOG;
          case "logistic-regression" -> Link.LOGIT;
          default -> Link.IDENTITY;
        };
    this.column = columns.indexOf(family.response());
    this.trials = position(columns, family.settings().get("trials"));
    int offset = position(columns, family.settings().get("offset"));
    // An observed share of 0 or 1 has no log odds from which to subtract an offset.
    this.removedOffset = link == Link.LOGIT ? ABSENT : offset;
    this.inputs =
        IntStream.of(part.positions())
            .filter(j -> j != column && j != trials && j != removedOffset)
            .toArray();
    this.predictors = IntStream.of(inputs).filter(j -> j != offset).toArray();
  }

  /** Returns nothing unless the part is a regression. */
  public static Optional<Response> of(Columns columns, Part part) {
    return part.family() instanceof Regressions family
        ? Optional.of(new Response(columns, part, family))
        : Optional.empty();
  }

  private static int position(Columns columns, @Nullable String name) {
    return name == null ? ABSENT : columns.names().indexOf(name);
  }

  public boolean isYesOrNo() {
    return link == Link.LOGIT && !family.settings().containsKey("trials");
  }

  /** Returns what the scale measures, such as "cured / tried". */
  public String name() {
    String name = columns.name(column);
    if (isYesOrNo()) {
      List<String> coding = columns.levels(column);
      return "Probability of " + name + " = " + (coding.size() == 2 ? coding.get(1) : "1");
    }
    if (trials != ABSENT) {
      return name + " / " + columns.name(trials);
    }
    if (removedOffset == ABSENT) {
      return name;
    }
    String offset = columns.name(removedOffset);
    return link == Link.LOG ? name + " / exp(" + offset + ")" : name + " − " + offset;
  }

  /** Returns a row's response on this scale; NaN if it had no trials. */
  public double observed(double[] row) {
    double offset = removedOffset == ABSENT ? 0 : row[removedOffset];
    double each = trials == ABSENT ? row[column] : row[column] / row[trials];
    return link == Link.LOG ? each / Math.exp(offset) : each - offset;
  }

  /** Returns what component {@code k} expects on this scale. */
  public double expected(int k, double[] row) {
    double[] unit = trials == ABSENT ? row : Vectors.with(row, trials, 1);
    unit = removedOffset == ABSENT ? unit : Vectors.with(unit, removedOffset, 0);
    return regression(k).expected(Vectors.select(unit, part.positions()));
  }

  public Regression regression(int k) {
    return (Regression) part.components().get(k);
  }
}
