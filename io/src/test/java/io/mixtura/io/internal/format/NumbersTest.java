package io.mixtura.io.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

/** The naive twin is a regular expression with the JDK's parser. */
class NumbersTest {
  @Property(seed = "2", tries = 3000)
  void decimalsAgreeWithTheJdk(
      @ForAll @NumericChars @StringLength(min = 1, max = 12) String whole,
      @ForAll @NumericChars @StringLength(max = 14) String fraction) {
    double expected = Double.parseDouble("-" + whole + "." + fraction);
    assertThat(Numbers.parse("-" + whole + "." + fraction, '.')).isEqualTo(expected);
    assertThat(Numbers.parse("-" + whole + "," + fraction, ',')).isEqualTo(expected);
  }

  @Property(seed = "3", tries = 5000)
  void onlyDecimalNotationIsANumber(
      @ForAll @Chars({'0', '1', '7', '.', 'e', 'E', '-', '+', 'd', 'x'}) @StringLength(max = 6)
          String text) {
    boolean valid = text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    assertThat(Double.valueOf(Numbers.parse(text, '.')))
        .isEqualTo(Double.valueOf(valid ? Double.parseDouble(text) : Double.NaN));
  }

  @Test
  void thousandsComeInProperGroups() {
    assertThat(Numbers.parse("-1,234,567.5", '.')).isEqualTo(-1234567.5);
    assertThat(Numbers.parse("12,34,567", '.')).isEqualTo(1234567);
    for (String text : new String[] {"1,23", "1,2345", "0,123", "1234,567", ",123", "1,234 567"}) {
      assertThat(Numbers.parse(text, '.')).as(text).isNaN();
    }
  }
}
