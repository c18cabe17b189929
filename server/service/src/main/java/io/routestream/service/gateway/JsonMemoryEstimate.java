package io.routestream.service.gateway;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.routestream.service.engine.MemoryBudget;
import java.nio.ByteBuffer;

/**
 * Estimates the heap needed to parse JSON and make a request of it, from its punctuation alone.
 * Punctuation within strings counts too, so the estimate holds however the text is decoded.
 */
final class JsonMemoryEstimate {
  /** Far deeper than any request. */
  private static final int DEEPEST = 64;

  /** The text as an array and as a string, and the strings that are taken from it. */
  private static final long PER_BYTE = 4;

  private static final long PER_OBJECT = 320;
  private static final long PER_LIST = 160;
  private static final long PER_MEMBER = 160;
  private static final long PER_ITEM = 128;

  /** A list of nothing but numbers is kept as an array. Only one at a time is made into objects. */
  private static final long PER_NUMBER = 24;

  private long bytes;
  private long commas;
  private long longestOfNumbers;
  private boolean onlyNumbers;
  private int depth;
  private boolean quoted;
  private boolean escaped;

  private JsonMemoryEstimate() {}

  /** Stops reading, and refuses, as soon as the text is too deep or could never fit. */
  static MemoryBudget.Lease lease(ByteString text, MemoryBudget heap) {
    JsonMemoryEstimate estimate = new JsonMemoryEstimate();
    for (ByteBuffer block : text.asReadOnlyByteBufferList()) {
      while (block.hasRemaining()) {
        byte next = block.get();
        estimate.nest(next);
        estimate.count(next);
      }
      // The text has a lease of its own meanwhile.
      heap.requireRoomFor(estimate.total() + text.size());
    }
    MemoryBudget.Lease memory = heap.lease();
    memory.growTo(estimate.total());
    return memory;
  }

  private long total() {
    return bytes + Math.max(commas, longestOfNumbers) * PER_ITEM;
  }

  private void nest(byte next) {
    if (quoted) {
      quoted = escaped || next != '"';
      escaped = !escaped && next == '\\';
    } else if (next == '"') {
      quoted = true;
    } else if (next == ']' || next == '}') {
      depth--;
    } else if ((next == '[' || next == '{') && ++depth > DEEPEST) {
      throw Status.INVALID_ARGUMENT
          .withDescription("request: the JSON is nested too deeply")
          .asRuntimeException();
    }
  }

  private void count(byte next) {
    bytes += PER_BYTE;
    switch (next) {
      case ',' -> commas++;
      case '{' -> endRun(PER_OBJECT);
      case ':' -> endRun(PER_MEMBER);
      case '"', '}', 't', 'f' -> endRun(0);
      case '[' -> {
        endRun(PER_LIST);
        onlyNumbers = true;
      }
      case ']' -> {
        if (onlyNumbers) {
          bytes += commas * PER_NUMBER;
          longestOfNumbers = Math.max(longestOfNumbers, commas);
          commas = 0;
        }
        endRun(0);
      }
      default -> {}
    }
  }

  private void endRun(long more) {
    bytes += more + commas * PER_ITEM;
    commas = 0;
    onlyNumbers = false;
  }
}
