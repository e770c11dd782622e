package io.mixtura.io;

import static io.mixtura.io.Samples.QUIET;
import static io.mixtura.io.Samples.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.mixtura.core.Data;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A table that could be read in another way is never read in silence. */
class DoubtsTest {
  private static final String ANSWERS = "red,big\nblue,small\nred,small\n".repeat(8);

  private final List<String> notices = new ArrayList<>();

  private Data read(String text) throws IOException {
    notices.clear();
    return Samples.read(text, QUIET.guessSupport().notices(notices::add));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,5\n12,05\n",
        "1,234\n12,050\n",
        "1 234\n12 050\n",
        "1,234.5\n12,050.25\n",
        "Length, cm\n12,05\n1,5\n"
      })
  void linesThatAreMostLikelyOneNumberAreRefused(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text))
        .withMessageContainingAll("line 2", "one number or several", "--delimiter ';'");
  }

  @Test
  void theDelimiterOrTheMarkSettlesIt() throws IOException {
    String text = "1,5\n12,05\n";
    assertThat(column(Samples.read(text, QUIET.delimiter(';')), 0)).containsExactly(1.5, 12.05);
    assertThat(column(Samples.read(text, QUIET.decimal(',')), 0)).containsExactly(1.5, 12.05);
    assertThat(Samples.read(text, QUIET.delimiter(',')).row(1)).containsExactly(12, 5);
    assertThat(read("hour,minute\n" + text).row(1)).containsExactly(12, 5);
    assertThat(notices).isEmpty();
  }

  @Test
  void pairsThatCouldBeDecimalsGetANotice() throws IOException {
    assertThat(read("3,6\n1,8\n").row(0)).containsExactly(3, 6);
    assertThat(notices).anyMatch(notice -> notice.contains("'3,6' could be one number"));
    read("3,6\n1,-8\n");
    assertThat(notices).singleElement().asString().contains("no header");
  }

  @Test
  void linesQuotedAsAWholeGetANotice() throws IOException {
    assertThat(column(read("\"x,y\"\n\"1,2\"\n\"3,5\"\n"), 0)).containsExactly(1.2, 3.5);
    assertThat(notices).singleElement().asString().contains("quoted as a whole");
  }

  @Test
  void spacesInsideTextDoNotSplitIt() throws IOException {
    Data two = read("a x,b y\nlevel 1,type 2\nlevel 2,type 1\nlevel 1,type 3\n");
    assertThat(two.columns().names()).containsExactly("a x", "b y");
    assertThat(two.columns().levels(0)).containsExactly("level 1", "level 2");
    Data one = read("grade\nlevel 1\nlevel 2\nlevel 1\n");
    assertThat(one.columns().names()).containsExactly("grade");
    assertThat(one.columns().levels(0)).containsExactly("level 1", "level 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", "|"})
  void numbersInsideTextDoNotMakeSpacesTheDelimiter(String delimiter) throws IOException {
    String rows = "Room 1012,3\nRoom 2044,5\n".repeat(20);
    for (String top : List.of("room,n\n", "Bookings\nroom,n\n", "room,n\n7b,3\n\"a 1\",5\n")) {
      Data data = read((top + rows).replace(",", delimiter));
      assertThat(data.columns().names()).containsExactly("room", "n");
      assertThat(column(data, 1)).startsWith(3, 5, 3, 5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {";", "\t"})
  void listsInsideTextDoNotGiveTheDelimiter(String delimiter) throws IOException {
    String text = "n_tags\n" + "3_x,381,695\n5_y,334,674\n".repeat(20);
    Data data = read(text.replace("_", delimiter));
    assertThat(data.columns().names()).containsExactly("n", "tags");
    assertThat(column(data, 0)).startsWith(3, 5);
  }

  @Test
  void textSplitAtSingleSpacesGetsANotice() throws IOException {
    assertThat(read("home town\nNew York\nLos Angeles\nNew York\n").columns().size()).isEqualTo(2);
    assertThat(notices).anyMatch(notice -> notice.contains("at each space"));
  }

  @Test
  void aHeaderAmongTextGetsANoticeUnlessItAloneStandsOut() throws IOException {
    assertThat(read("colour,size\n" + ANSWERS).rows()).isEqualTo(24);
    assertThat(notices).isEmpty();
    for (String text :
        List.of(
            "green,huge\nred,big\nred,big\n",
            "green,huge\n" + ANSWERS + "pink,tiny\n",
            "Survey,2020\n\ncolour,size\n" + ANSWERS)) {
      read(text);
      assertThat(notices).first().asString().contains("line 1", "--no-header", "--skip");
    }
  }

  @Test
  void aLastRowOfTotalsGetsANotice() throws IOException {
    ReadOptions options = QUIET.notices(notices::add);
    Samples.read("who,x\na,1\nb,2\nTotal,3\n", options);
    assertThat(notices).last().asString().contains("line 4", "totals");
    notices.clear();
    Samples.read("kind,x\ntotal,1\npartial,2\ntotal,3\n", options);
    assertThat(notices).singleElement().asString().contains("left out");
  }
}
