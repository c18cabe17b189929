package io.routestream.roads.map;

import com.graphhopper.routing.ev.DefaultImportRegistry;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.routing.ev.ImportRegistry;
import com.graphhopper.routing.ev.ImportUnit;
import com.graphhopper.routing.util.parsers.CarAccessParser;
import com.graphhopper.util.PMap;

/** GraphHopper's access rules for motor vehicles, with the roads for deliveries opened. */
final class DeliveryAccess extends CarAccessParser {
  private DeliveryAccess(EncodedValueLookup lookup, PMap properties) {
    super(lookup, properties);
    restrictedValues.remove("delivery");
    allowedValues.add("delivery");
  }

  /** GraphHopper's parsers, with this one in the place of its own. */
  static ImportRegistry registry() {
    ImportRegistry standard = new DefaultImportRegistry();
    return name -> {
      ImportUnit unit = standard.createImportUnit(name);
      return name.equals("car_access")
          ? ImportUnit.create(
              name,
              unit.getCreateEncodedValue(),
              DeliveryAccess::new,
              unit.getRequiredImportUnits().toArray(String[]::new))
          : unit;
    };
  }
}
