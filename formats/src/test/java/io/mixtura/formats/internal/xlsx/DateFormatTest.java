package io.mixtura.formats.internal.xlsx;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DateFormatTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          General                               | NONE
          G/標準                                | NONE
          @                                     | NONE
          0.00E+00                              | NONE
          0.0 mm                                | NONE
          .00 m                                 | NONE
          General" days"                        | NONE
          [Red]0;[<5]"small"                    | NONE
          _($* #,##0_);_($* (#,##0);_($* "-"_)  | NONE
          "yes";;"no"                           | NONE
          yyyy\\-mm\\-dd                        | DATE
          DD/MM/YYYY HH:MM                      | DATE
          yyyy-mm-dd hh:mm:ss.000               | DATE
          [$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy | DATE
          m/d/yyyy;@                            | DATE
          mmmm                                  | DATE
          h:mm AM/PM                            | TIME
          mm:ss.0                               | TIME
          [h]:mm:ss                             | DURATION
          """)
  void aFormatCodeShowsWhetherANumberIsADate(String code, DateFormat expected) {
    assertThat(DateFormat.of(164, code)).isEqualTo(expected);
  }
}
