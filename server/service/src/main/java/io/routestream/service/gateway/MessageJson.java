package io.routestream.service.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.UncheckedExecutionException;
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
import java.util.Objects;
import java.util.concurrent.ExecutionException;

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

  private static final int LONGEST_FAULT = 2000;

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

  /** Cut short, since the fault's place can be a name of any length. */
  static StatusRuntimeException invalid(BadInput bad) {
    String message = Ascii.truncate(String.valueOf(bad.getMessage()), LONGEST_FAULT, "...");
    return Status.INVALID_ARGUMENT.withDescription(message).asRuntimeException();
  }

  /** Reads a request, which may be empty. Its memory is leased until {@code use} returns. */
  void read(
      MemoryBudget heap,
      ByteString text,
      Message prototype,
      Exchange.Continuation<Message.Builder> use)
      throws IOException {
    MemoryBudget.Lease memory = JsonMemoryEstimate.lease(text, heap);
    try (memory) {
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
      throw invalid(bad);
    }
  }

  /** A serialised message as one line. */
  ByteString print(MemoryBudget heap, ByteString message, Message prototype) throws IOException {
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
  UpdateText update(MemoryBudget heap, ByteString response) throws IOException {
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
                  plan(heap, plan),
                  ByteString.copyFromUtf8("}")));
    }
    return new UpdateText(text, rest.getEndReason() != EndReason.END_REASON_UNSPECIFIED);
  }

  private ByteString plan(MemoryBudget heap, ByteString plan) throws IOException {
    try {
      return plans.get(plan, () -> print(heap, plan, Plan.getDefaultInstance()));
    } catch (ExecutionException | UncheckedExecutionException failed) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(failed.getCause()));
      throw new IOException(failed);
    }
  }

  private static List<ByteString> values(UnknownFieldSet fields, int number) {
    return fields.getField(number).getLengthDelimitedList();
  }
}
