package io.routestream.cli.format.input;

import io.routestream.cli.format.BadInput;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a file's encoding: by its mark, else as the user says, else UTF-8, else Windows-1252. */
final class Decoding {
  private Decoding() {}

  static Source decode(String name, byte[] bytes, @Nullable Charset stated) {
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInput(name + ": this is a workbook or an archive; save the sheet as CSV");
    }
    if (startsWith(bytes, 0x1f, 0x8b)) {
      throw new BadInput(name + ": the file is compressed; unpack it first");
    }
    Charset marked = marked(bytes);
    Charset known = marked != null ? marked : stated;
    Charset charset = known != null ? known : StandardCharsets.UTF_8;
    String text = new String(bytes, charset);
    List<String> notes = List.of();
    int badLine = text.indexOf(0xfffd) < 0 ? 0 : firstBadLine(bytes, charset);
    if (badLine > 0) {
      String cause = name + ", line " + badLine + ": the text is not " + charset.name();
      if (known != null) {
        throw new BadInput(cause);
      }
      text = new String(bytes, Charset.forName("windows-1252"));
      notes = List.of(cause + ", so it was read as Windows-1252; --encoding names another.");
    }
    if (text.indexOf(0) >= 0) {
      throw new BadInput(name + ": this is not a text file");
    }
    text = tidy(text);
    if (text.isBlank()) {
      throw new BadInput(name + ": the file is empty");
    }
    return new Source(name, text, notes);
  }

  /** Drops byte-order marks and DOS's end-of-file character, and mends old Macs' line ends. */
  private static String tidy(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == 0xfeff) {
      start++;
    }
    String body = text.substring(start, text.length() - (text.endsWith("\032") ? 1 : 0));
    int carriageReturn = body.indexOf('\r');
    return carriageReturn < 0 || body.startsWith("\n", carriageReturn + 1)
        ? body
        : body.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static @Nullable Charset marked(byte[] bytes) {
    if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      return StandardCharsets.UTF_8;
    }
    if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    }
    // Without a mark, UTF-16 shows in the zero half of the first characters.
    boolean wide = bytes.length >= 4 && (bytes[0] == 0) != (bytes[1] == 0);
    if (startsWith(bytes, 0xff, 0xfe) || (wide && bytes[1] == 0 && bytes[3] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xfe, 0xff) || (wide && bytes[0] == 0 && bytes[2] == 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return null;
  }

  /** The line of the first byte that the charset cannot decode, or 0. */
  private static int firstBadLine(byte[] bytes, Charset charset) {
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    if (!charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError()) {
      return 0;
    }
    return 1 + (int) decoded.flip().chars().filter(c -> c == '\n').count();
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
