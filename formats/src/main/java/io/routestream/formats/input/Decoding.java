package io.routestream.formats.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a file's encoding: by its mark, else UTF-8, else as the user says, else Windows-1252. */
final class Decoding {
  /** What a decoder puts for bytes that it cannot read. */
  private static final char REPLACEMENT = 0xfffd;

  private Decoding() {}

  static Source decode(String name, byte[] bytes, @Nullable Charset stated, Wording wording) {
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInput(name + ": this is a workbook or an archive; save the sheet as CSV");
    }
    if (startsWith(bytes, 0x1f, 0x8b)) {
      throw new BadInput(name + ": the file is compressed; unpack it first");
    }
    Charset marked = marked(bytes);
    Charset charset = marked != null ? marked : StandardCharsets.UTF_8;
    String text = new String(bytes, charset);
    int badLine = firstBadLine(bytes, charset, text);
    if (badLine > 0 && marked == null && stated != null) {
      charset = stated;
      text = new String(bytes, charset);
      badLine = firstBadLine(bytes, charset, text);
    }
    List<String> notes = List.of();
    if (badLine > 0) {
      String cause = name + ", line " + badLine + ": the text is not " + charset.name();
      if (marked != null || stated != null) {
        throw new BadInput(cause);
      }
      String western = new String(bytes, Charset.forName("windows-1252"));
      if (!looksWestern(text, western)) {
        throw new BadInput(
            Setting.ENCODING,
            cause
                + "; save the file as UTF-8, or name its encoding with "
                + wording.name(Setting.ENCODING));
      }
      text = western;
      notes =
          List.of(
              cause
                  + ", so it was read as Windows-1252; "
                  + wording.name(Setting.ENCODING)
                  + " names another.");
    }
    if (text.indexOf(0) >= 0) {
      int line = lastLine(text.substring(0, text.indexOf(0)));
      throw new BadInput(name + ", line " + line + ": a NUL character; is this a text file?");
    }
    text = withoutCodeFence(tidy(text));
    if (text.isBlank()) {
      throw new BadInput(name + ": the file is empty");
    }
    return new Source(name, text, notes, wording);
  }

  /**
   * Not if parts of it are sound UTF-8, nor if it has whole words of letters beyond ASCII, as other
   * alphabets' code pages give.
   */
  private static boolean looksWestern(String asUtf8, String asWestern) {
    return asUtf8.chars().allMatch(c -> c < 0x80 || c == REPLACEMENT)
        && asWestern.indexOf(REPLACEMENT) < 0
        && !Pattern.compile("[^\\p{ASCII}\\h]{4}").matcher(asWestern).find();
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

  /** Text that was copied from Markdown brings its fence along. The lines keep their numbers. */
  private static String withoutCodeFence(String text) {
    int opened = text.startsWith("```") ? text.indexOf('\n') : -1;
    if (opened < 0) {
      return text;
    }
    String body = text.substring(opened).stripTrailing();
    return body.endsWith("\n```") ? body.substring(0, body.length() - 3) : text;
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
  private static int firstBadLine(byte[] bytes, Charset charset, String text) {
    if (text.indexOf(REPLACEMENT) < 0) {
      return 0;
    }
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    if (!charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError()) {
      return 0;
    }
    return lastLine(decoded.flip());
  }

  private static int lastLine(CharSequence text) {
    return 1 + (int) text.chars().filter(c -> c == '\n').count();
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
