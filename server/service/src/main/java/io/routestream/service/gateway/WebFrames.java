package io.routestream.service.gateway;

import com.google.common.net.PercentEscaper;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.routestream.service.http.LeasedBuffer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Base64;

/** gRPC-Web's frames: a byte of flags, four of length, and the content. */
final class WebFrames {
  private static final int HEAD = 5;
  private static final int COMPRESSED = 1;
  private static final int TRAILERS = 0x80;

  /** Whole groups of four characters. */
  private static final int BASE64_BLOCK = 16 << 10;

  private static final PercentEscaper MESSAGE_ESCAPER = new PercentEscaper("-_.~", false);

  private WebFrames() {}

  static ByteString message(ByteString content) {
    return frame(0, content);
  }

  static ByteString trailers(StatusRuntimeException ending) {
    com.google.rpc.Status status =
        StatusProto.fromStatusAndTrailers(ending.getStatus(), ending.getTrailers());
    String lines = "grpc-status: " + status.getCode() + "\r\n";
    if (!status.getMessage().isEmpty()) {
      // By way of UTF-8, since the escaper throws at half a surrogate pair.
      String message = status.getMessageBytes().toStringUtf8();
      lines += "grpc-message: " + MESSAGE_ESCAPER.escape(message) + "\r\n";
    }
    if (status.getDetailsCount() > 0) {
      String details = Base64.getEncoder().withoutPadding().encodeToString(status.toByteArray());
      lines += "grpc-status-details-bin: " + details + "\r\n";
    }
    return frame(TRAILERS, ByteString.copyFromUtf8(lines));
  }

  /** Throws INVALID_ARGUMENT unless the bytes are exactly one frame of a message. */
  static ByteString content(ByteString frame) {
    if (frame.size() < HEAD
        || (frame.byteAt(0) & ~COMPRESSED) != 0
        || frame.substring(1, HEAD).asReadOnlyByteBuffer().getInt() != frame.size() - HEAD) {
      throw invalid("the request is not exactly one gRPC-Web frame");
    }
    return frame.substring(HEAD);
  }

  static boolean isCompressed(ByteString frame) {
    return frame.byteAt(0) == COMPRESSED;
  }

  static ByteString toBase64(ByteString frame) {
    return UnsafeByteOperations.unsafeWrap(Base64.getEncoder().encode(frame.toByteArray()));
  }

  /** A sender may encode its bytes in several pieces, so padding can come anywhere. */
  static ByteString fromBase64(ByteString text, LeasedBuffer out) throws IOException {
    try (InputStream in = text.newInput()) {
      for (byte[] block = in.readNBytes(BASE64_BLOCK);
          block.length > 0;
          block = in.readNBytes(BASE64_BLOCK)) {
        int from = 0;
        for (int group = 0; group < block.length; group += 4) {
          int end = Math.min(group + 4, block.length);
          if (end == block.length || block[end - 1] == '=') {
            ByteBuffer piece = Base64.getDecoder().decode(ByteBuffer.wrap(block, from, end - from));
            out.write(piece.array(), 0, piece.limit());
            from = end;
          }
        }
      }
    } catch (IllegalArgumentException malformed) {
      throw invalid("the request is declared to be grpc-web-text, but is not base64");
    }
    return out.bytes();
  }

  private static ByteString frame(int flags, ByteString content) {
    ByteBuffer head = ByteBuffer.allocate(HEAD).put((byte) flags).putInt(content.size());
    return ByteString.copyFrom(head.flip()).concat(content);
  }

  private static StatusRuntimeException invalid(String why) {
    return Status.INVALID_ARGUMENT.withDescription(why).asRuntimeException();
  }
}
