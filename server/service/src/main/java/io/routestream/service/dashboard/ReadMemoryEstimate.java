package io.routestream.service.dashboard;

import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.table.Spreadsheet;

/**
 * Estimates the heap needed to read a file. Its size alone says little, since a line of four bytes
 * can become a stop of many hundreds.
 */
final class ReadMemoryEstimate {
  /** For the bytes, the decoded text, and the strings that are cut from it. */
  private static final long PER_BYTE = 6;

  private static final long PER_VALUE = 48;
  private static final long PER_LINE_OR_OBJECT = 600;
  private static final long PER_UNPACKED_BYTE = 8;

  private ReadMemoryEstimate() {}

  static long heapFor(NamedBytes file) {
    if (Spreadsheet.isWorkbook(file)) {
      return file.bytes().length + PER_UNPACKED_BYTE * Spreadsheet.unpackedSize(file);
    }
    long bytes = PER_BYTE * file.bytes().length;
    byte previous = 0;
    for (byte next : file.bytes()) {
      bytes +=
          switch (next) {
            case '{', '\r' -> PER_LINE_OR_OBJECT;
            case '\n' -> previous == '\r' ? 0 : PER_LINE_OR_OBJECT;
            case ':', '[' -> 3 * PER_VALUE;
            case ',', ';', '\t', '|' -> PER_VALUE;
            case ' ' -> previous > ' ' && previous != ',' ? PER_VALUE : 0;
            default -> 0;
          };
      previous = next;
    }
    return bytes;
  }
}
