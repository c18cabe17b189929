package io.routestream.formats.table;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.NamedBytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A workbook as a ZIP archive, whose headers are not trusted. */
record WorkbookArchive(NamedBytes file) {
  /** Enough for about 100,000 orders of 20 columns. */
  private static final int MOST_UNPACKED_MIB = 100;

  private static final int MOST_PARTS = 10_000;
  private static final String ZIP = "504b0304";

  /** Microsoft's compound file holds both the old format and encrypted new workbooks. */
  private static final String COMPOUND_FILE = "d0cf11e0";

  private static final String SAVE_AS = "save it as .xlsx or CSV";

  static boolean recognises(byte[] bytes) {
    return signature(bytes).equals(ZIP) || signature(bytes).equals(COMPOUND_FILE);
  }

  private static String signature(byte[] bytes) {
    return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
  }

  /** Measures by unpacking, and stops at the limit. */
  long unpackedSize() {
    long size = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = open()) {
      for (ZipArchiveEntry part : parts(zip)) {
        try (InputStream in = zip.getInputStream(part)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            size += count;
            if (size > MOST_UNPACKED_MIB * (1L << 20)) {
              throw fault("it unpacks to more than the limit of " + MOST_UNPACKED_MIB + " MiB");
            }
          }
        }
      }
    } catch (IOException e) {
      throw damaged();
    }
    return size;
  }

  /** Looks through every part, since any of them may be named as a sheet. */
  WorkbookSurvey survey() {
    unpackedSize();
    WorkbookSurvey survey = new WorkbookSurvey(this);
    try (ZipFile zip = open()) {
      for (ZipArchiveEntry part : parts(zip)) {
        try (InputStream in = zip.getInputStream(part)) {
          survey.add(part.getName(), in);
        }
      }
    } catch (IOException e) {
      throw damaged();
    }
    survey.finish();
    return survey;
  }

  private ZipFile open() throws IOException {
    if (signature(file.bytes()).equals(COMPOUND_FILE)) {
      throw fault(
          holdsWideText("EncryptedPackage")
              ? "the workbook is encrypted; save a copy without a password"
              : "this is a workbook in the old .xls format; " + SAVE_AS);
    }
    return ZipFile.builder()
        .setSeekableByteChannel(new SeekableInMemoryByteChannel(file.bytes()))
        .get();
  }

  private boolean holdsWideText(String text) {
    String wide = new String(text.getBytes(StandardCharsets.UTF_16LE), StandardCharsets.ISO_8859_1);
    return new String(file.bytes(), StandardCharsets.ISO_8859_1).contains(wide);
  }

  private List<ZipArchiveEntry> parts(ZipFile zip) {
    List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
    if (parts.size() > MOST_PARTS) {
      throw fault("the archive has more than the limit of " + MOST_PARTS + " parts");
    }
    long packed = 0;
    for (ZipArchiveEntry part : parts) {
      if (part.getGeneralPurposeBit().usesEncryption()) {
        throw fault("the archive is encrypted; save a copy without a password");
      }
      // Parts that overlap would have the same bytes unpacked many times.
      packed += part.getCompressedSize();
      boolean usual = part.getMethod() == ZipEntry.DEFLATED || part.getMethod() == ZipEntry.STORED;
      if (!usual || packed < 0 || packed > file.bytes().length) {
        throw damaged();
      }
    }
    if (zip.getEntry("content.xml") != null && zip.getEntry("mimetype") != null) {
      throw fault("this is an OpenDocument file (.ods); " + SAVE_AS);
    }
    if (zip.getEntry("xl/workbook.bin") != null) {
      throw fault("this is a binary workbook (.xlsb); " + SAVE_AS);
    }
    if (parts.stream().noneMatch(part -> part.getName().equalsIgnoreCase("[Content_Types].xml"))) {
      throw fault("this archive is no .xlsx workbook; unpack it, or " + SAVE_AS);
    }
    return parts;
  }

  BadInput damaged() {
    return fault(
        "the workbook is damaged, or no ordinary .xlsx file; open it in a spreadsheet program and "
            + SAVE_AS);
  }

  BadInput fault(String cause) {
    return new BadInput(file.name() + ": " + cause);
  }
}
