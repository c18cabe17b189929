package io.routestream.bench.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.routestream.bench.harness.Stopwatch;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/**
 * Event streams and requests that never finish, all kept open by the one thread that reads them.
 */
final class OpenConnections implements AutoCloseable {
  private static final String POST = "POST /v1/solve HTTP/1.1\r\nHost: localhost\r\n";
  private static final String LAST_EVENT = "id: end\n";

  private final InetSocketAddress server;
  private final Selector selector = Selector.open();
  private final ByteBuffer buffer = ByteBuffer.allocate(64 << 10);
  private int streams;
  private int completed;

  private record Unfinished(String request) {}

  private static final class Reading {
    String tail = "";
    boolean sawLastEvent;
  }

  OpenConnections(InetSocketAddress server) throws IOException {
    this.server = server;
  }

  /** In HTTP/1.0, so that the events come without chunks. */
  void addStreams(String solveId, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      open(
          "GET /v1/solves/" + solveId + "/events HTTP/1.0\r\nHost: localhost\r\n\r\n",
          new Reading());
    }
    streams += count;
  }

  /** Half stop within their head, and half within their body. */
  void addUnfinished(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      String request = i % 2 == 0 ? POST : POST + "Content-Length: 100000000\r\n\r\n{\"problem\":";
      open(request, new Unfinished(request));
    }
  }

  /** Reads for so long, or until every stream has ended. What times out is opened again. */
  void read(double seconds) throws IOException {
    Stopwatch clock = Stopwatch.start();
    while (streams > 0 && clock.seconds() < seconds) {
      selector.select(50);
      for (SelectionKey key : selector.selectedKeys()) {
        read(key);
      }
      selector.selectedKeys().clear();
    }
  }

  /** The streams that were read to their last event. */
  int completed() {
    return completed;
  }

  @Override
  public void close() throws IOException {
    for (SelectionKey key : selector.keys()) {
      key.channel().close();
    }
    selector.close();
  }

  private void read(SelectionKey key) throws IOException {
    int size = ((SocketChannel) key.channel()).read(buffer.clear());
    if (size < 0) {
      key.channel().close();
    }
    if (key.attachment() instanceof Reading stream) {
      if (size < 0) {
        streams--;
        completed += stream.sawLastEvent ? 1 : 0;
      } else {
        String text = stream.tail + new String(buffer.array(), 0, size, ISO_8859_1);
        stream.sawLastEvent |= text.contains(LAST_EVENT);
        stream.tail = text.substring(Math.max(0, text.length() - LAST_EVENT.length()));
      }
    } else if (size < 0 && key.attachment() instanceof Unfinished unfinished) {
      open(unfinished.request(), unfinished);
    }
  }

  private void open(String request, Object state) throws IOException {
    SocketChannel channel = SocketChannel.open(server);
    channel.write(ISO_8859_1.encode(request));
    channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, state);
  }
}
