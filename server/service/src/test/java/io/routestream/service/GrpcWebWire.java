package io.routestream.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import io.grpc.MethodDescriptor;
import io.grpc.protobuf.StatusProto;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/** A gRPC-Web client. With {@code text} it speaks base64, and reads only whole responses. */
record GrpcWebWire(boolean text) implements HttpChannel.Wire {
  static byte[] frame(int flags, byte[] content) {
    return ByteBuffer.allocate(5 + content.length)
        .put((byte) flags)
        .putInt(content.length)
        .put(content)
        .array();
  }

  @Override
  public HttpRequest.Builder request(
      HttpCaller http, MethodDescriptor<?, ?> method, Message request) {
    byte[] body = frame(0, request.toByteArray());
    if (text) {
      // In two pieces, of which the first is padded.
      String head = Base64.getEncoder().encodeToString(Arrays.copyOf(body, 5));
      String rest = Base64.getEncoder().encodeToString(request.toByteArray());
      body = (head + rest).getBytes(UTF_8);
    }
    String type = text ? "application/grpc-web-text" : "application/grpc-web+proto";
    return http.request("POST", "/" + method.getFullMethodName(), body, "Content-Type", type);
  }

  @Override
  public void read(HttpResponse<InputStream> response, Message prototype, HttpChannel.Sink sink)
      throws IOException, InterruptedException {
    assertThat(response.statusCode()).isEqualTo(200);
    DataInputStream in = new DataInputStream(text ? decoded(response.body()) : response.body());
    while (in.readUnsignedByte() == 0) {
      sink.accept(prototype.getParserForType().parseFrom(in.readNBytes(in.readInt())));
    }
    Map<String, String> trailers = new HashMap<>();
    new String(in.readNBytes(in.readInt()), UTF_8)
        .lines()
        .map(line -> line.split(": ", 2))
        .forEach(pair -> trailers.put(pair[0], pair[1]));
    assertThat(in.read()).isEqualTo(-1);
    com.google.rpc.Status status =
        com.google.rpc.Status.newBuilder()
            .mergeFrom(
                Base64.getDecoder().decode(trailers.getOrDefault("grpc-status-details-bin", "")))
            .setCode(Integer.parseInt(trailers.get("grpc-status")))
            .setMessage(URLDecoder.decode(trailers.getOrDefault("grpc-message", ""), UTF_8))
            .build();
    if (status.getCode() != 0) {
      throw StatusProto.toStatusRuntimeException(status);
    }
  }

  private static InputStream decoded(InputStream base64) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String piece : new String(base64.readAllBytes(), UTF_8).split("(?<==)(?!=)")) {
      bytes.write(Base64.getDecoder().decode(piece));
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }
}
