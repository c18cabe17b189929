package io.routestream.roads.map;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.Checksum;

/**
 * The file of an OpenStreetMap extract.
 *
 * @param checksum of its content when it was opened
 */
record Extract(Path file, String checksum) {
  static Extract at(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      String why = Files.exists(file) ? "it is not a readable file" : "there is no such file";
      throw new IOException("cannot read the map " + file + ": " + why);
    }
    return new Extract(file, checksumOf(file));
  }

  /**
   * The size and two different CRCs, which tell of any accident and take no time beside reading.
   */
  static String checksumOf(Path file) throws IOException {
    Checksum first = new CRC32();
    Checksum second = new CRC32C();
    try (InputStream in =
        new CheckedInputStream(new CheckedInputStream(Files.newInputStream(file), first), second)) {
      long size = in.transferTo(OutputStream.nullOutputStream());
      return "%x-%08x%08x".formatted(size, first.getValue(), second.getValue());
    }
  }

  String name() {
    return file.getFileName().toString();
  }
}
