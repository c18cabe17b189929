package io.routestream.service.rpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.IOException;

/**
 * Estimates the heap needed to parse and check a message, by walking its bytes without building
 * anything. Its size alone says little: two bytes on the wire can become an object of hundreds.
 */
final class ParseMemoryEstimate {
  /** Each figure is for the parsed form and for the checked form that is made from it. */
  private static final long PER_MESSAGE = 96;

  private static final long PER_DECLARED_FIELD = 20;
  private static final long PER_STRING_OR_LIST = 128;
  private static final long PER_LIST_ITEM = 32;
  private static final long PER_STRING_BYTE = 4;

  /** Protobuf keeps five lists for a field that it does not know. */
  private static final long PER_UNKNOWN_FIELD = 512;

  private ParseMemoryEstimate() {}

  /** Throws if the bytes are not a protobuf message. */
  static long heapFor(ByteString message, Descriptor type) throws IOException {
    return message(message.newCodedInput(), type);
  }

  /** The API's messages do not nest in themselves, so the recursion is shallow. */
  private static long message(CodedInputStream in, Descriptor type) throws IOException {
    long bytes = PER_MESSAGE + PER_DECLARED_FIELD * type.toProto().getFieldCount();
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      FieldDescriptor field = type.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
      int wireType = WireFormat.getTagWireType(tag);
      if (wireType == WireFormat.WIRETYPE_START_GROUP
          || wireType == WireFormat.WIRETYPE_END_GROUP) {
        throw new InvalidProtocolBufferException("the API has no groups");
      }
      boolean delimited = wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED;
      boolean known =
          field != null
              && (wireType == field.getLiteType().getWireType()
                  || (delimited && field.isPackable()));
      if (!known) {
        bytes += PER_UNKNOWN_FIELD + skip(in, tag);
      } else if (field.getType() == FieldDescriptor.Type.MESSAGE) {
        int outer = in.pushLimit(in.readRawVarint32());
        bytes += message(in, field.getMessageType());
        in.popLimit(outer);
      } else {
        bytes += values(field, delimited, skip(in, tag));
      }
    }
    return bytes;
  }

  private static long values(FieldDescriptor field, boolean delimited, long length) {
    if (!delimited) {
      return field.isRepeated() ? PER_LIST_ITEM : 0;
    }
    // Packed doubles: a list that grew by halves, and then an array of the same numbers.
    return PER_STRING_OR_LIST + (field.isPackable() ? length * 5 / 2 : length * PER_STRING_BYTE);
  }

  private static long skip(CodedInputStream in, int tag) throws IOException {
    long from = in.getTotalBytesRead();
    in.skipField(tag);
    return in.getTotalBytesRead() - from;
  }
}
