package io.routestream.formats.sheet;

import io.routestream.v1.TimeWindow;
import java.util.List;

/**
 * What a driver wants to know about a stop. A text is empty where the sheet has none.
 *
 * @param name the customer
 * @param windows as the sheet gives them, without the margin
 */
public record OrderDetails(
    String name, String address, String phone, String notes, List<TimeWindow> windows) {
  static final OrderDetails NONE = new OrderDetails("", "", "", "", List.of());
}
