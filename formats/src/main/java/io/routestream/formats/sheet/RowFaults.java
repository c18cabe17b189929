package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.table.Origin;
import io.routestream.formats.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lets a reader go on after a faulty row, so that one refusal can list several. */
final class RowFaults {
  private final Origin origin;
  private final Map<Integer, BadInput> byRow = new TreeMap<>();

  RowFaults(Origin origin) {
    this.origin = origin;
  }

  /** Keeps the row's first fault, if reading it throws one. */
  void attempt(Table.Row row, Runnable reading) {
    try {
      reading.run();
    } catch (BadInput fault) {
      byRow.putIfAbsent(row.number(), fault);
    }
  }

  void throwIfAny() {
    List<String> messages = new ArrayList<>();
    for (BadInput fault : byRow.values()) {
      String message = String.valueOf(fault.getMessage());
      messages.add(messages.isEmpty() ? message : message.replace(origin.name() + ", ", ""));
    }
    if (!messages.isEmpty()) {
      throw new BadInput(
          byRow.values().iterator().next().setting().orElse(null), Notices.some(messages, "; "));
    }
  }
}
