package io.routestream.cli.format.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A file's text.
 *
 * @param name the path as the user gave it
 * @param text without a byte-order mark; every line ends in LF or CRLF
 * @param notes what was assumed in decoding it
 */
public record Source(String name, String text, List<String> notes) {
  private static final int MOST_BYTES = 1 << 30;

  /** Reads a file or a pipe. The encoding is for a file that is not Unicode. */
  public static Source read(Path path, @Nullable Charset encoding) {
    String name = path.toString();
    try {
      if (Files.isDirectory(path)) {
        throw new BadInput(name + ": this is a folder, not a file");
      }
      return Decoding.decode(name, bytes(path), encoding);
    } catch (NoSuchFileException e) {
      throw new BadInput(name + ": no such file");
    } catch (AccessDeniedException e) {
      throw new BadInput(name + ": no permission to read it");
    } catch (IOException e) {
      throw new BadInput(name + ": cannot be read: " + e.getMessage());
    }
  }

  private static byte[] bytes(Path path) throws IOException {
    if (Files.size(path) <= MOST_BYTES) {
      if (Files.isRegularFile(path)) {
        return Files.readAllBytes(path);
      }
      try (InputStream in = Files.newInputStream(path)) {
        byte[] bytes = in.readNBytes(MOST_BYTES);
        if (in.read() < 0) {
          return bytes;
        }
      }
    }
    throw new BadInput(path + ": the file is larger than the limit of 1 GiB");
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
