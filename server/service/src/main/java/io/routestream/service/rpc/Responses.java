package io.routestream.service.rpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Message;
import com.google.protobuf.WireFormat;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.routestream.service.solves.Details;
import io.routestream.v1.GetSolveResponse;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.Update;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Builds serialised responses around plans that are serialised already, so that each further reader
 * of a plan costs only a copy.
 */
final class Responses implements MethodDescriptor.Marshaller<ByteString> {
  /** A SolveResponse, which is also a WatchSolveResponse. */
  static ByteString update(Update update, @Nullable ByteString plan) {
    return field(SolveResponse.UPDATE_FIELD_NUMBER, with(update, Update.PLAN_FIELD_NUMBER, plan));
  }

  /** A GetSolveResponse. */
  static ByteString details(Details details) {
    Solve solve =
        details.plan() == null ? details.solve() : details.solve().toBuilder().clearPlan().build();
    GetSolveResponse rest = GetSolveResponse.newBuilder().addAllHistory(details.history()).build();
    return field(
            GetSolveResponse.SOLVE_FIELD_NUMBER,
            with(solve, Solve.PLAN_FIELD_NUMBER, details.plan()))
        .concat(with(rest, GetSolveResponse.PROBLEM_FIELD_NUMBER, details.problem()))
        .concat(field(GetSolveResponse.START_FIELD_NUMBER, details.start()));
  }

  @Override
  public InputStream stream(ByteString response) {
    return new Measured(response.newInput());
  }

  @Override
  public ByteString parse(InputStream response) {
    try {
      return ByteString.readFrom(response);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static ByteString with(Message message, int number, @Nullable ByteString content) {
    return message.toByteString().concat(field(number, content));
  }

  private static ByteString field(int number, @Nullable ByteString content) {
    if (content == null) {
      return ByteString.EMPTY;
    }
    byte[] head = new byte[CodedOutputStream.computeBytesSize(number, content) - content.size()];
    try {
      CodedOutputStream out = CodedOutputStream.newInstance(head);
      out.writeTag(number, WireFormat.WIRETYPE_LENGTH_DELIMITED);
      out.writeUInt32NoTag(content.size());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return ByteString.copyFrom(head).concat(content);
  }

  /** Spares gRPC from buffering the message to learn its length. */
  private static final class Measured extends FilterInputStream implements KnownLength {
    Measured(InputStream bytes) {
      super(bytes);
    }
  }
}
