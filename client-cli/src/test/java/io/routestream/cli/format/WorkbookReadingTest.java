package io.routestream.cli.format;

import static io.routestream.cli.format.Workbooks.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.BadInput;
import io.routestream.v1.Problem;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookReadingTest extends SheetFixtures {
  private static final String ORDERS = "id,lat,lng,kg\ndepot,48,9\na,48.1,9,5\n";
  private static final String FLEET = "Vehicle,Capacity\nVan,10\n";

  /** 4 May 2026, in days since the end of 1899. */
  private static final int DAY = 46_146;

  private ProblemFile read(Workbooks book, String... flags) {
    return read(save("book.xlsx", book.bytes()), flags);
  }

  private Problem problem(Workbooks book, String... flags) {
    return read(book, flags).request().getProblem();
  }

  private void assertRefused(byte[] book, String message) {
    assertThatThrownBy(() -> read(save("book.xlsx", book), "--capacity=9"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  private static Workbooks orders(String lines) {
    return new Workbooks().sheet("Sheet1", lines);
  }

  @Test
  void typedCellsGiveTheSameProblemAsTheirText() {
    String rows =
        String.join(
            "\n",
            "Deliveries for Monday",
            "",
            "id,lat,lng,kg,date,from,to,service",
            String.join(
                ",",
                "<c t=\"s\"><v>0</v></c>,48,9,,",
                number(22 / 24.0, Workbooks.TIME),
                number(1.25, Workbooks.ELAPSED)),
            String.join(
                ",",
                number(7, Workbooks.THREE_DIGITS),
                "48.1,<c><f>C4+0.1</f><v>9.1000000000000014</v></c>",
                number(1.234, Workbooks.KILOGRAMS),
                number(DAY, Workbooks.DATE),
                number(DAY + 23 / 24.0, Workbooks.DATE_AND_TIME),
                number(DAY + 25 / 24.0, Workbooks.DATE_AND_TIME),
                number(10 / 1440.0, Workbooks.ELAPSED)),
            "b_x0020_c,48.2,9,<c t=\"str\"><f>\"\"</f><v></v></c>");
    String text =
        """
        id,lat,lng,kg,from,to,service
        depot,48,9,,22:00,06:00
        007,48.1,9.1,1.234,23:00,01:00,10 min
        b c,48.2,9
        """;
    assertThat(problem(orders(rows), "--capacity=9", "--date=2026-05-04", "--decimal-mark=comma"))
        .isEqualTo(problem(text, "--capacity=9"));
  }

  @Test
  void datesMayCountFrom1904() {
    Workbooks book = orders("id,x,y,date\ndepot,0,0\na,1,1," + number(DAY - 1462, Workbooks.DATE));
    assertThat(problem(book.from1904(), "--date=2026-05-04").getStopsCount()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <c t="e"><f>1/0</f><v>#DIV/0!</v></c> | sheet "Sheet1", row 4: "#DIV/0!" in column "kg" is the error of a formula
          <c><f>2*3</f><v/></c>                 | row 4: the formula in column "kg" has no saved result
          <c r="ZZZZZZ4"><v>1</v></c>           | beyond the limits of 1048576 rows and 16384 columns
          <c r="D9999999"><v>1</v></c>          | beyond the limits
          <c t="s"><v>2000000000</v></c>        | damaged
          <c><v>1</c>                           | damaged
          """)
  void aCellWithoutAValueOrBeyondTheLimitsIsRefused(String cell, String message) {
    assertRefused(orders(ORDERS + "b,48.2,9," + cell).bytes(), message);
  }

  @Test
  void aColumnOfNothingButErrorsIsNotPassedOver() {
    assertRefused(
        orders("id,x,y,kg\ndepot,0,0\na,1,1,<c t=\"e\"><v>#N/A</v></c>").bytes(),
        "error of a formula");
  }

  @Test
  void aMergedCellCountsForEachOfItsRows() {
    String merged = "<mergeCells><mergeCell ref=\"D3:D4\"/></mergeCells>";
    Workbooks book =
        new Workbooks()
            .sheet("S", "visible", "id,lat,lng,slot\ndepot,48,9\na,48.1,9,8-9\nb,48.2,9", merged);
    assertThat(hours(problem(book).getStops(1).getTimeWindowsList())).isEqualTo("08:00-09:00");
  }

  @Test
  void theOrdersAndTheFleetAreFoundAmongOtherSheets() {
    Workbooks book =
        new Workbooks()
            .sheet("Read me", "Notes\nAsk the office")
            .sheet("Empty", "")
            .sheet("Old", "hidden", ORDERS.replace("a,", "old,"), "")
            .sheet("Tabelle1", FLEET)
            .sheet("Tabelle2", ORDERS);
    assertThat(problem(book)).isEqualTo(problem(ORDERS, fleet(FLEET)));
    assertThat(read(book).warnings()).isEmpty();
    assertThat(problem(book, "--fleet-sheet=none", "--capacity=7"))
        .isEqualTo(problem(ORDERS, "--capacity=7"));
    assertThat(problem(ORDERS, "--fleet=" + save("fleet.xlsx", book.bytes())))
        .isEqualTo(problem(book));
    assertThatThrownBy(() -> read(book, "--sheet=Old")).hasMessageContaining("is hidden");
  }

  @Test
  void aSecondSheetOfOrdersIsPointedOutAndCanBePicked() {
    Workbooks book =
        new Workbooks().sheet("Monday", ORDERS).sheet("Tuesday", ORDERS.replace("a,", "b,"));
    assertThat(read(book, "--capacity=9").warnings())
        .singleElement(STRING)
        .contains("\"Tuesday\"", "--sheet NAME");
    assertThat(problem(book, "--capacity=9", "--sheet=tuesday").getStops(0).getId()).isEqualTo("b");
    assertThatThrownBy(() -> read(book, "--sheet=Friday"))
        .hasMessageContaining("there are \"Monday\", \"Tuesday\"");
  }

  @Test
  void anArchiveThatUnpacksPastTheLimitIsRefusedWhateverItClaims() {
    byte[] book = orders(ORDERS).part("xl/padding.bin", " ".repeat(101 << 20)).bytes();
    ByteBuffer fields = ByteBuffer.wrap(book).order(ByteOrder.LITTLE_ENDIAN);
    int claims = 0;
    for (int at = 0; at < book.length - 4; at++) {
      if (fields.getInt(at) == 101 << 20) {
        fields.putInt(at, 10);
        claims++;
      }
    }
    assertThat(claims).isEqualTo(2);
    assertRefused(book, "unpacks to more than the limit of 100 MiB");
  }

  @Test
  void entitiesAreNeverResolved() {
    Path secret = save("secret.txt", "depot");
    String sheet =
        "<!DOCTYPE w [<!ENTITY e SYSTEM \"%s\">]><worksheet><sheetData>%s</sheetData></worksheet>"
            .formatted(secret.toUri(), Workbooks.row("id,x,y") + Workbooks.row("&e;,0,0"));
    assertRefused(orders("").part("xl/sheet1.xml", sheet).bytes(), "declares XML entities");
  }

  @Test
  void otherKindsOfWorkbookSayWhatToDo() {
    String compound = "\u00d0\u00cf\u0011\u00e0";
    assertRefused(
        compound.getBytes(StandardCharsets.ISO_8859_1), "old .xls format; save it as .xlsx");
    String encrypted = compound + "EncryptedPackage".replaceAll(".", "$0\0");
    assertRefused(
        encrypted.getBytes(StandardCharsets.ISO_8859_1), "save a copy without a password");
    assertRefused(
        Workbooks.zip(Map.of("mimetype", "", "content.xml", "")), "(.ods); save it as .xlsx");
    assertRefused(Workbooks.zip(Map.of("orders.csv", ORDERS)), "unpack it");
  }
}
