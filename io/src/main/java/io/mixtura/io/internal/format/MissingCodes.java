package io.mixtura.io.internal.format;

import java.util.List;
import java.util.stream.Stream;

/** The user's own codes for a missing cell. A number matches by value, so -999 is also -999.0. */
public final class MissingCodes {
  public static final MissingCodes NONE = new MissingCodes(List.of());

  private final List<String> texts;
  private final double[] numbers;

  private MissingCodes(List<String> texts) {
    this.texts = texts;
    this.numbers =
        texts.stream().filter(Numbers::isNumber).mapToDouble(Numbers::underEitherMark).toArray();
  }

  public MissingCodes and(List<String> more) {
    return new MissingCodes(
        Stream.concat(texts.stream(), more.stream().map(Cells::clean)).distinct().toList());
  }

  public boolean isEmpty() {
    return texts.isEmpty();
  }

  /** Takes a text that {@link Cells#clean} has returned. */
  public boolean contains(String text) {
    return texts.contains(text);
  }

  public boolean contains(double value) {
    for (double code : numbers) {
      // A file of floats holds the nearest one to a code such as -999.9.
      if (value == code || value == (float) code) {
        return true;
      }
    }
    return false;
  }
}
