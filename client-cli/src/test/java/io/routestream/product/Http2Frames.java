package io.routestream.product;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;

/** Enough of HTTP/2 (RFC 9113) for a client whose one request stalls after its headers. */
final class Http2Frames {
  private static final int HEADERS = 1;
  private static final int RST_STREAM = 3;
  private static final int SETTINGS = 4;
  private static final int END_HEADERS = 4;

  private Http2Frames() {}

  /** The headers are names and values in turn, each of fewer than 127 characters. */
  static void beginRequest(OutputStream out, List<String> headers) throws IOException {
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    for (int i = 0; i < headers.size(); i++) {
      if (i % 2 == 0) {
        block.write(0); // a literal field that is not indexed
      }
      block.write(headers.get(i).length());
      block.write(headers.get(i).getBytes(US_ASCII));
    }
    out.write("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(US_ASCII));
    out.write(frame(SETTINGS, 0, 0, new byte[0]));
    out.write(frame(HEADERS, END_HEADERS, 1, block.toByteArray()));
  }

  /** Reads until the request is answered or reset. */
  static void awaitAnswer(InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(stream);
    int type;
    do {
      int lengthAndType = in.readInt();
      type = lengthAndType & 0xff;
      in.skipNBytes(5 + (lengthAndType >>> 8));
    } while (type != HEADERS && type != RST_STREAM);
  }

  private static byte[] frame(int type, int flags, int stream, byte[] payload) {
    return ByteBuffer.allocate(9 + payload.length)
        .putInt(payload.length << 8 | type)
        .put((byte) flags)
        .putInt(stream)
        .put(payload)
        .array();
  }
}
