package io.routestream.service.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.rpc.BadRequest;
import com.google.rpc.BadRequest.FieldViolation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** Collects a request's faults, and makes of them one refusal that any client can receive. */
final class Faults {
  private static final int MOST_LISTED = 20;

  /** gRPC clients drop trailers above 8 KiB by default; the rest is for the other headers. */
  private static final int MOST_TRAILER_BYTES = 7000;

  private final List<Fault> kept = new ArrayList<>();
  private final Map<String, Integer> countByKind = new HashMap<>();
  private long count;

  /** Counts a fault, and describes it only if it may come to be listed. */
  void add(String kind, Supplier<FieldViolation> violation) {
    int rank = countByKind.merge(kind, 1, (seen, one) -> Math.min(seen + one, MOST_LISTED + 1));
    if (rank <= MOST_LISTED) {
      kept.add(new Fault(count, rank, violation.get()));
    }
    count++;
  }

  long count() {
    return count;
  }

  void throwIfAny() {
    if (count == 0) {
      return;
    }
    List<FieldViolation> listed = listed();
    StringJoiner message = new StringJoiner("; ", count == 1 ? "" : count + " faults: ", "");
    listed.forEach(violation -> message.add(line(violation)));
    if (count > listed.size()) {
      message.add("and " + (count - listed.size()) + " more");
    }
    BadRequest details = BadRequest.newBuilder().addAllFieldViolations(listed).build();
    throw new InvalidRequest(message.toString(), details);
  }

  /** The kinds take turns, so that one fault repeated in every stop does not hide the others. */
  private List<FieldViolation> listed() {
    List<Fault> listed = new ArrayList<>();
    int bytes = 0;
    for (Fault fault : kept.stream().sorted(Comparator.comparingInt(Fault::rank)).toList()) {
      bytes += trailerBytes(fault.violation());
      if (bytes > MOST_TRAILER_BYTES || listed.size() == MOST_LISTED) {
        break;
      }
      listed.add(fault);
    }
    listed.sort(Comparator.comparingLong(Fault::order));
    return listed.stream().map(Fault::violation).toList();
  }

  /** A fault travels percent-encoded in the message, and twice more in the base64 details. */
  private static int trailerBytes(FieldViolation violation) {
    byte[] line = (line(violation) + "; ").getBytes(UTF_8);
    int encoded = 0;
    for (byte b : line) {
      encoded += b < ' ' || b >= '~' || b == '%' ? 3 : 1;
    }
    return encoded + (line.length + violation.getSerializedSize() + 4) * 4 / 3;
  }

  private static String line(FieldViolation violation) {
    String field = violation.getField();
    return (field.isEmpty() ? "request" : field) + ": " + violation.getDescription();
  }

  private record Fault(long order, int rank, FieldViolation violation) {}
}
