package io.routestream.formats.input;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A file's text.
 *
 * @param name the name as the user gave it
 * @param text without a byte-order mark; every line ends in LF or CRLF
 * @param notes what was assumed in decoding it
 * @param wording how messages about it name settings
 */
public record Source(String name, String text, List<String> notes, Wording wording) {
  /** Decodes a file. The encoding is for a file that is not Unicode. */
  public static Source of(NamedBytes file, @Nullable Charset encoding, Wording wording) {
    return Decoding.decode(file.name(), file.bytes(), encoding, wording);
  }

  /** A fault of the file as a whole. */
  public BadInput fault(String cause) {
    return new BadInput(name + ": " + cause);
  }

  /** A fault on a line, counted from 1. */
  public BadInput fault(int line, String cause) {
    return new BadInput(name + ", line " + line + ": " + cause);
  }

  /** The first lines that are not blank, stripped: enough to tell the format by. */
  public List<String> head() {
    List<String> head = new ArrayList<>();
    for (String line : text.substring(0, Math.min(text.length(), 8192)).split("\n", -1)) {
      if (!line.isBlank()) {
        head.add(line.strip());
      }
    }
    return head;
  }

  /** The file's name without its folders and extension. */
  public String stem() {
    String file = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    return file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
  }

  /** Whether the name ends in a lower-case extension such as ".csv", in any letter case. */
  public boolean hasExtension(String extension) {
    return name.toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
