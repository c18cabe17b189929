package io.routestream.formats.sheet;

import io.routestream.formats.input.Source;
import io.routestream.formats.input.Wording;
import io.routestream.formats.table.Spreadsheet;
import io.routestream.v1.VehicleType;
import org.jspecify.annotations.Nullable;

/**
 * All that the user gave for a day's orders.
 *
 * @param fleet a file of vehicles; without one, a workbook of orders may list them
 * @param matrix a router's saved reply
 * @param vehicle the capacity and the count from the settings
 * @param onRoads whether the server's roads will give the distances
 */
public record SheetInput(
    Spreadsheet orders,
    @Nullable Spreadsheet fleet,
    @Nullable Source matrix,
    SheetSettings settings,
    VehicleType vehicle,
    boolean onRoads,
    Wording wording) {}
