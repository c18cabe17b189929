package io.routestream.roads.map;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.Checksum;
import java.util.zip.GZIPInputStream;

/**
 * The file of an OpenStreetMap extract.
 *
 * @param checksum of its content when it was opened
 */
record Extract(Path file, String checksum) {
  /** Comments and the like before the root of an XML file, on which GraphHopper gives up. */
  private static final Pattern PROLOGUE =
      Pattern.compile(
          "(?s)[^<]{0,8}(?:<\\?xml\\s.*?\\?>\\s*)?+(?:(?:<!--.*?-->|<\\?.*?\\?>|<!DOCTYPE[^>]*>)\\s*)+");

  private static final int LONGEST_PROLOGUE = 16 << 10;

  /** A file that GraphHopper can read. Closing it deletes a copy that was made for that. */
  record Importable(Path file, boolean isCopy) implements AutoCloseable {
    @Override
    public void close() throws IOException {
      if (isCopy) {
        Files.delete(file);
      }
    }
  }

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

  Importable importable() throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = name().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      byte[] head = in.readNBytes(LONGEST_PROLOGUE);
      Matcher prologue = PROLOGUE.matcher(new String(head, StandardCharsets.ISO_8859_1));
      if (!prologue.lookingAt()) {
        return new Importable(file, false);
      }
      Path copy = Files.createTempFile("routestream", ".osm");
      try (OutputStream out = Files.newOutputStream(copy)) {
        out.write(head, prologue.end(), head.length - prologue.end());
        in.transferTo(out);
      } catch (IOException failure) {
        Files.delete(copy);
        throw failure;
      }
      return new Importable(copy, true);
    } catch (IOException failure) {
      throw new IOException("cannot read the map " + file + ": " + failure.getMessage(), failure);
    }
  }

  String name() {
    return file.getFileName().toString();
  }
}
