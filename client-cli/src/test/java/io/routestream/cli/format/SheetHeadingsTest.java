package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import io.routestream.formats.ProblemFile;
import io.routestream.formats.SheetPreview.ColumnPreview;
import io.routestream.v1.Location;
import io.routestream.v1.Stop;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a column is taken for, by its heading and its cells. */
class SheetHeadingsTest extends SheetFixtures {
  private static final String PLACES = "id;lat;lng;%s\ndepot;52;5\na;52,1;5,1;%s\n";

  private String role(String sheet, int column) {
    return preview(sheet).columns().get(column).role();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          demand   | 12          | package_weight, Total Weight (lbs), grossWeightKg, ORDERWEIGHT, No. of boxes, num_parcels
          demand   | 12          | Peso dos Itens, Bruttogewicht, Anzahl Paletten, Nº de bultos, Quantité, Aantal dozen, Colli, Volumen (m³)
          pickup   | 12          | Return weight, Abholmenge, Poids enlèvement
          from     | 08:00       | Deliver After, TimeWindowBegin, earliest_arrival, Lieferung von, Frühestens, Heure de début
          from     | 08:00       | franja_inicio, Hora desde, Início da janela, Dalle ore, Orario da, Tijdvak van, Begintijd, tw_min
          to       | 08:00       | Deliver By, TimeWindowFinish, open_to, Lieferzeit bis, Heure de fin, Hora límite, Até, Alle, Eindtijd
          window   | 8-12        | Preferred Delivery Slot, Delivery time, Lieferzeitfenster, Créneau de livraison, Franja horaria
          window   | 8-12        | Horário de entrega, Fascia oraria, Tijdvenster, Öffnungszeiten
          service  | 10          | Unload Time (min), Minutes at stop, Time on site, Standzeit, Entladezeit, Durée (min), Temps de service
          service  | 10          | Tiempo de servicio, Tempo de atendimento, Durata sosta, Lostijd, Loading time
          date     | 21.12.2026  | Delivery date, Lieferdatum, Date de livraison, Fecha de entrega, Data consegna, Leverdatum, Due date
          priority | high        | Priority, Priority level, Priorität, Priorité, Prioridad, Prioridade, Priorità, Prioriteit
          name     | Corner Shop | Customer Name, Kundenname, Nom du client, Razón social, Ragione sociale, Klantnaam
          address  | Mill Lane 4 | Delivery Address, Address line 1, Straße, Dirección, Endereço Completo, Indirizzo, Postcode
          notes    | Ring twice  | Special instructions, Bemerkung, Commentaires, Observaciones, Observações, Opmerkingen
          """)
  void wordsInSevenLanguagesGiveTheRole(String role, String cell, String headings) {
    SoftAssertions.assertSoftly(
        softly -> {
          for (String heading : headings.split(", ", -1)) {
            String sheet = PLACES.formatted(heading, cell);
            softly
                .assertThat(preview(sheet, "1").columns().get(3).role())
                .as(heading)
                .isEqualTo(role);
          }
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          12         | Order Value, Total amount, Unit price, Weight factor, Unit weight, Package number, Box No, Vehicle weight limit
          12         | Delivery fee, Valor do pedido, Travel time (min), wait_time_minutes, Delivery time (days), Service level, Late, Van
          12         | Time Zone, Stop sequence, Distance from depot, Length, Länge, Start odometer, Floor, Customer rating
          08:00      | Time Zone, Order time, Created at, Actual start, Arrival time, Hora de entrega, Last delivery time, ETA
          2026-12-21 | Order date, Bestelldatum, Date of birth, Fecha de creación, Invoice date
          Express    | Service, Service type, Size, Delivery
          """)
  void lookalikesGetNoPartInPlanning(String cell, String headings) {
    SoftAssertions.assertSoftly(
        softly -> {
          for (String heading : headings.split(", ", -1)) {
            String sheet = PLACES.formatted(heading, cell);
            softly.assertThat(preview(sheet, "1").columns().get(3).role()).as(heading).isEmpty();
          }
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          delivery_lat;delivery_lng         | 52.5;-0.25
          Breedtegraad;Lengtegraad          | 52,5;-0,25
          Latitudine;Longitudine            | 52.5 N;0.25 W
          customerLatitude;customerLongitude| 52°30'N;0°15'0''W
          Coordinates (Lon, Lat)            | -0.25, 52.5
          lng/lat                           | (-0.25 52.5)
          Standort                          | 52,5, -0,25
          geometry                          | POINT (-0.25 52.5)
          """)
  void placesComeInManyForms(String headings, String cells) {
    String sheet = "id;%s\na;%s\n".formatted(headings, cells);
    assertThat(problem(sheet, "--depot=52,0").getStops(0).getLocation())
        .isEqualTo(Location.newBuilder().setLat(52.5).setLng(-0.25).build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Termijn        | 14:30         | holds times of day
          Godziny        | 8-12          | holds times of day
          Order date     | 2026-12-21    | holds dates
          Czas           | 10 min        | holds times or durations
          Szerokość      | 52.09071      | seems to hold coordinates
          Delivery shift | mornings      | may hold a rule
          Temperature    | 4             | may hold a rule
          Regime         | frozen        | may hold a rule
          Status         | cancelled     | seems to take some rows out
          Driver         | 7             | there is no fleet sheet
          Notes          | before 10:00  | has times of day
          Package weight | 5             | give --capacity Q
          ready          | 08:00         | gives only the start of a window
          Deliver by     | 08:00         | gives only the end of a window
          """)
  void whatLooksLikeAConstraintGetsAWarningOfItsOwn(String heading, String cell, String warning) {
    String sheet = PLACES.formatted(heading, cell);
    assertThat(read(sheet).warnings()).singleElement(STRING).contains('"' + heading + '"', warning);
    assertThat(read(sheet, "--column", "ignore=" + heading).warnings()).isEmpty();
  }

  @Test
  void harmlessColumnsGetNoWarning() {
    String headings = "Customer;Phone;Order value;Postcode;E-mail;Account manager";
    String cells = "Corner Shop;030-1234567;1.212,50;3511 AB;shop@example.org;North team";
    assertThat(read(PLACES.formatted(headings, cells)).warnings()).isEmpty();
  }

  @Test
  void aRolesOwnNamesKeepTheirPlanBesideGuessedColumns() {
    String plain = PLACES.formatted("weight;from;to", "5;8:00;9:00");
    String more =
        PLACES.formatted("weight;from;to;Cartons;Shop opens;geo_lat", "5;8:00;9:00;3;6:00;52,2");
    assertThat(problem(more, "--capacity=9")).isEqualTo(problem(plain, "--capacity=9"));
    assertThat(read(more, "--capacity=9").warnings()).hasSize(3);
    assertThat(problem(more, "--capacity=9,9").getStops(0).getDemandList())
        .containsExactly(5.0, 3.0);
  }

  @Test
  void typesThatOnlyMentionAPickupOrADepotChangeNothing() {
    String sheet = PLACES.formatted("kg;Delivery type;Stop category", "5;Pickup point;warehouse");
    assertThat(problem(sheet, "--capacity=9"))
        .isEqualTo(problem(PLACES.formatted("kg", "5"), "--capacity=9"));
  }

  @Test
  void oneCapacityBesideGuessedLoadsIsTheWeights() {
    String sheet = PLACES.formatted("Item count;Net weight", "3;40");
    assertThat(problem(sheet, "--capacity=50").getStops(0).getDemandList()).containsExactly(40.0);
  }

  @ParameterizedTest
  @CsvSource({
    "Référence;Client;Latitude;Longitude, Dépôt",
    "Auftragsnr.;Kunde;Breitengrad;Längengrad, Depot",
    "id_pedido;cliente;latitud;longitud, Almacén",
    "Ordernummer;Klant;Breedtegraad;Lengtegraad, Magazijn"
  })
  void theOrderNumberIsTheIdAndMarksTheDepotInAnyLanguage(String headings, String depot) {
    ProblemFile file = read("%s\n%s;Yard;52;5\n17;Corner Shop;52,1;5\n".formatted(headings, depot));
    assertThat(file.request().getProblem().getStopsList())
        .extracting(Stop::getId, Stop::getName)
        .containsExactly(tuple("17", "Corner Shop"));
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void otherWordsMarkADepotOnlyWhereNothingElseDoes() {
    String sheet = "id,type,x,y\na,warehouse,1,1\nb,shop,2,2\n";
    assertThat(problem(sheet).getStopsCount()).isEqualTo(1);
    assertThat(problem(sheet + "depot,,0,0\n").getStopsCount()).isEqualTo(2);
    assertThat(problem(sheet, "--depot=0,0").getStopsCount()).isEqualTo(2);
    assertThat(read("id,name,x,y\n0,Quayside depot,0,0\n1,Shop,1,1\n").warnings())
        .singleElement(STRING)
        .contains("line 2 is taken for it");
    assertRefused("id,name,x,y\n0,Shop,0,0\n1,Paint Depot,1,1\n", "no depot");
  }

  @Test
  void aHeaderMayHaveTwoRows() {
    String sheet = "id,Position,,Time window,\n,Lat,Lon,From,To\ndepot,52,5\na,52.1,5,8:00,9:00\n";
    assertThat(problem(sheet)).isEqualTo(problem("id,lat,lng,window\ndepot,52,5\na,52.1,5,8-9\n"));
  }

  @Test
  void groupsAboveTheHeaderTellEqualNamesApart() {
    String sheet = "id,Pickup,,Delivery,\n,Lat,Lon,Lat,Lon\na,52.1,5,52.2,5\n";
    assertThat(problem(sheet, "--depot=52,5").getShipmentsCount()).isEqualTo(1);
  }

  @Test
  void columnsWithUnknownHeadingsCanBeShownAndChosenByPosition() {
    String sheet = "Zlecenie,Szer,Dług\ndepot,52.1,5.1\na,52.2,5.2\n";
    assertRefused(sheet, "the format is not known");
    assertThat(preview(sheet).columns())
        .extracting(ColumnPreview::heading, ColumnPreview::samples)
        .contains(tuple("Szer", List.of("52.1", "52.2")));
    assertThat(problem(sheet, "--column=id=#1", "--column=lat=#2", "--column=lng=#3"))
        .isEqualTo(problem(sheet.replace("Zlecenie,Szer,Dług", "id,lat,lng")));
    assertRefused(sheet, "#9, but there is no such column", "--column=id=#9");
  }

  @Test
  void aSheetThatCannotBeReadStillShowsItsColumnsAndDays() {
    String sheet = "id,lat,lng,date\na,52,oops,2026-05-04\nb,52,5,2026-05-05\n";
    assertRefused(sheet, "2 days");
    assertThat(role(sheet, 2)).isEqualTo("lng");
    assertThat(preview(sheet).dates()).containsExactly("2026-05-04", "2026-05-05");
  }

  @Test
  void addressesAreNotLookedUpAndTheMessageSaysWhatToDo() {
    assertThatThrownBy(() -> read("Order,Street,Town\n1,Mill Lane 4,Oldham\n"))
        .hasMessageContainingAll("no coordinates", "addresses are not looked up", "geocoder");
  }
}
