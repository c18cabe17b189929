package io.routestream.service.redis;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.v1.SolveRequest;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stores the requests of started solves, in pieces. Redis does one thing at a time, and a matrix of
 * hundreds of megabytes in one would keep it from all replicas for seconds. Safe for all threads.
 */
final class Inputs {
  private static final int PIECE_BYTES = 1 << 20;

  private final RedisConnection connection;

  Inputs(RedisConnection connection) {
    this.connection = connection;
  }

  /** Gives the number of pieces. They expire soon unless a record is made for them. */
  int write(String id, SolveRequest request) {
    PieceWriter upload = new PieceWriter(id);
    int buffer = Math.max(1, Math.min(PIECE_BYTES, request.getSerializedSize()));
    try {
      OutputStream pieces = new BufferedOutputStream(upload, buffer);
      request.writeTo(pieces);
      pieces.flush();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return upload.pieces;
  }

  SolveRequest read(String id) {
    try {
      return SolveRequest.parseFrom(
          new SequenceInputStream(Iterators.asEnumeration(new Download(id))));
    } catch (IOException damaged) {
      throw Status.DATA_LOSS
          .withDescription("the request in Redis is damaged")
          .asRuntimeException();
    }
  }

  /** Leaves the pieces alone if a record has been made for them. */
  void discard(String id) {
    try {
      connection.run("discard", ScriptKeys.ofSolve(id), List.of(id));
    } catch (StatusRuntimeException unavailable) {
      // They expire by themselves.
    }
  }

  private final class PieceWriter extends OutputStream {
    private final String id;
    private int pieces;

    PieceWriter(String id) {
      this.id = id;
    }

    @Override
    public void write(int single) {
      write(new byte[] {(byte) single}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      connection.run(
          "append",
          ScriptKeys.ofSolve(id),
          List.of(id, Arrays.copyOfRange(bytes, offset, offset + length)));
      pieces++;
    }
  }

  private final class Download extends AbstractIterator<InputStream> {
    private final String id;
    private int number;

    Download(String id) {
      this.id = id;
    }

    @Override
    protected @Nullable InputStream computeNext() {
      List<?> piece = connection.run("piece", ScriptKeys.ofSolve(id), List.of(id, number++));
      return piece.isEmpty() ? endOfData() : new ByteArrayInputStream((byte[]) piece.get(0));
    }
  }
}
