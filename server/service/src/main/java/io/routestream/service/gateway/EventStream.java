package io.routestream.service.gateway;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.http.Exchange;
import java.io.IOException;

/**
 * Updates as server-sent events. An EventSource connects again whenever a response ends, and sends
 * the last id that it saw. So the last event has an id, and a request with that id gets 204, which
 * the HTML standard has an EventSource take as final.
 */
final class EventStream implements RpcCall.Relay {
  static final String TYPE = "text/event-stream";

  private static final String LAST_ID = "end";
  private static final String LAST = "id: " + LAST_ID + "\n";

  private final Exchange exchange;
  private final MessageJson json;

  EventStream(Exchange exchange, MessageJson json) {
    this.exchange = exchange;
    this.json = json;
  }

  /** Answers a reader that has had the last event, and says whether this is one. */
  static boolean endIfRead(Exchange exchange) {
    boolean read = LAST_ID.equals(exchange.header("Last-Event-ID"));
    if (read) {
      exchange.sendSmall(204, TYPE, ByteString.EMPTY);
    }
    return read;
  }

  /**
   * Ends a stream that has begun. Where another try may help, an EventSource is left to make it.
   */
  static void fail(Exchange exchange, StatusRuntimeException refusal) {
    Status.Code code = refusal.getStatus().getCode();
    boolean passing = code == Status.Code.UNAVAILABLE || code == Status.Code.RESOURCE_EXHAUSTED;
    exchange.finish(event("event: error\n" + (passing ? "" : LAST), MessageJson.status(refusal)));
  }

  @Override
  public void message(ByteString response, Runnable more) throws IOException {
    exchange.begin(200, TYPE);
    if (exchange.method().equals("HEAD")) {
      end();
      return;
    }
    MessageJson.UpdateText update = json.update(exchange.heap(), response);
    exchange.write(event(update.last() ? LAST : "", update.text()), more);
  }

  @Override
  public void end() {
    exchange.finish(ByteString.EMPTY);
  }

  private static ByteString event(String fields, ByteString data) {
    return ByteString.copyFromUtf8(fields + "data: ")
        .concat(data)
        .concat(ByteString.copyFromUtf8("\n\n"));
  }
}
