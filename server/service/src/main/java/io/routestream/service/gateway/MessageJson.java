package io.routestream.service.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.util.JsonFormat;
import com.google.rpc.BadRequest;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Source;
import io.routestream.formats.json.ApiJson;
import io.routestream.formats.json.Json;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.http.Exchange;
import io.routestream.service.http.LeasedBuffer;
import io.routestream.v1.EndReason;
import io.routestream.v1.Plan;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.Update;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.List;

/** Messages to and from protobuf's JSON mapping, within the heap's budget. Safe for all threads. */
final class MessageJson {
  static final String TYPE = "application/json";

  /** The registry takes in all of error_details.proto with one of its types. */
  private static final JsonFormat.Printer PRINTER =
      JsonFormat.printer()
          .omittingInsignificantWhitespace()
          .usingTypeRegistry(
              JsonFormat.TypeRegistry.newBuilder().add(BadRequest.getDescriptor()).build());

  /** A generous ratio of a parsed response to its serialised form. */
  static final long PARSED_BYTES_PER_BYTE = 12;

  /** Outside the budget, and so small. It holds a plan of 40,000 stops. */
  private static final long CACHE_BYTES = 8 << 20;

  private final MemoryBudget heap;

  /** A solve's readers get the same plans, and printing costs many times more than copying. */
  private final Cache<ByteString, ByteString> plans =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .expireAfterWrite(Duration.ofSeconds(10))
          .maximumWeight(CACHE_BYTES)
          .<ByteString, ByteString>weigher((plan, text) -> 256 + plan.size() + text.size())
          .build();

  /** An Update on one line, and whether it is its stream's last. */
  record UpdateText(ByteString text, boolean last) {}

  MessageJson(MemoryBudget heap) {
    this.heap = heap;
  }

  /** A google.rpc.Status, on one line. */
  static ByteString status(StatusRuntimeException refusal) {
    try {
      return ByteString.copyFromUtf8(
          PRINTER.print(
              StatusProto.fromStatusAndTrailers(refusal.getStatus(), refusal.getTrailers())));
    } catch (InvalidProtocolBufferException unknownDetail) {
      throw new IllegalStateException(unknownDetail);
    }
  }

  /** Reads a request, which may be empty. Its memory is leased until {@code use} returns. */
  void read(ByteString text, Message prototype, Exchange.Step<Message.Builder> use)
      throws IOException {
    try (MemoryBudget.Lease memory = heap.lease()) {
      JsonMemoryEstimate.lease(text, memory);
      if (!text.isValidUtf8()) {
        throw new BadInput("request: the JSON is not in UTF-8");
      }
      Message.Builder request = prototype.newBuilderForType();
      if (!text.isEmpty()) {
        Source source = new Source("request", text.toStringUtf8(), List.of(), Setting::key);
        ApiJson.merge(Json.parse(source), request);
      }
      use.accept(request);
    } catch (BadInput bad) {
      throw Status.INVALID_ARGUMENT.withDescription(bad.getMessage()).asRuntimeException();
    }
  }

  /** A serialised message as one line. */
  ByteString print(ByteString message, Message prototype) throws IOException {
    try (MemoryBudget.Lease parsed = heap.lease();
        LeasedBuffer text = new LeasedBuffer(heap)) {
      parsed.growTo(message.size() * PARSED_BYTES_PER_BYTE);
      Writer out = new BufferedWriter(new OutputStreamWriter(text, UTF_8));
      PRINTER.appendTo(prototype.getParserForType().parseFrom(message), out);
      out.flush();
      return text.bytes();
    }
  }

  /** The update in a SolveResponse or a WatchSolveResponse. */
  UpdateText update(ByteString response) throws IOException {
    // Read as fields of no known type, the plan stays bytes.
    UnknownFieldSet fields =
        UnknownFieldSet.parseFrom(
            values(UnknownFieldSet.parseFrom(response), SolveResponse.UPDATE_FIELD_NUMBER).get(0));
    Update rest =
        Update.parseFrom(
            fields.toBuilder().clearField(Update.PLAN_FIELD_NUMBER).build().toByteString());
    ByteString text = ByteString.copyFromUtf8(PRINTER.print(rest));
    for (ByteString plan : values(fields, Update.PLAN_FIELD_NUMBER)) {
      text =
          ByteString.copyFrom(
              List.of(
                  text.substring(0, text.size() - 1),
                  ByteString.copyFromUtf8(",\"plan\":"),
                  plan(plan),
                  ByteString.copyFromUtf8("}")));
    }
    return new UpdateText(text, rest.getEndReason() != EndReason.END_REASON_UNSPECIFIED);
  }

  private ByteString plan(ByteString plan) throws IOException {
    ByteString text = plans.getIfPresent(plan);
    if (text == null) {
      text = print(plan, Plan.getDefaultInstance());
      plans.put(plan, text);
    }
    return text;
  }

  private static List<ByteString> values(UnknownFieldSet fields, int number) {
    return fields.getField(number).getLengthDelimitedList();
  }
}
