package io.routestream.formats;

import io.routestream.formats.sheet.SheetSettings;
import io.routestream.v1.Balance;
import io.routestream.v1.Roads;
import io.routestream.v1.Rounding;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What shapes a problem as it is read. Null, an empty list and an unspecified constant leave it as
 * the file has it.
 *
 * @param capacity what a vehicle carries, in each load dimension
 * @param vehicles how many vehicles there are
 * @param encoding for files that are not Unicode
 * @param roads asks for a plan on the server's roads
 * @param sheet what applies to sheets of orders alone
 * @param roadsAreOptional whether a problem that cannot use the roads is read without them
 */
public record ReadSettings(
    Rounding rounding,
    List<Double> capacity,
    @Nullable Integer vehicles,
    @Nullable Charset encoding,
    @Nullable Balance balance,
    @Nullable Boolean fewestVehicles,
    @Nullable Roads roads,
    SheetSettings sheet,
    boolean roadsAreOptional) {
  /** The file as it stands. */
  public static final ReadSettings NONE =
      new ReadSettings(
          Rounding.ROUNDING_UNSPECIFIED,
          List.of(),
          null,
          null,
          null,
          null,
          null,
          SheetSettings.NONE);

  /** Copies the list. */
  public ReadSettings {
    capacity = List.copyOf(capacity);
  }

  /** Settings in which roads, if any, are a demand. */
  public ReadSettings(
      Rounding rounding,
      List<Double> capacity,
      @Nullable Integer vehicles,
      @Nullable Charset encoding,
      @Nullable Balance balance,
      @Nullable Boolean fewestVehicles,
      @Nullable Roads roads,
      SheetSettings sheet) {
    this(rounding, capacity, vehicles, encoding, balance, fewestVehicles, roads, sheet, false);
  }

  /** These settings with other roads, or with none. A problem that cannot use them is refused. */
  public ReadSettings withRoads(@Nullable Roads other) {
    return with(other, false);
  }

  /** These settings with roads for a problem that has degrees, and neither a matrix nor a speed. */
  public ReadSettings withRoadsIfUsable(@Nullable Roads other) {
    return with(other, true);
  }

  private ReadSettings with(@Nullable Roads other, boolean optional) {
    return new ReadSettings(
        rounding, capacity, vehicles, encoding, balance, fewestVehicles, other, sheet, optional);
  }
}
