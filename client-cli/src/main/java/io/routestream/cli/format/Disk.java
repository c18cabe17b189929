package io.routestream.cli.format;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.NamedBytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Fetches the bytes of the files that the user names. */
public final class Disk {
  private static final int MOST_BYTES = 1 << 30;

  private Disk() {}

  /** Reads a file or a pipe. */
  public static NamedBytes read(Path path) {
    String name = path.toString();
    try {
      if (Files.isDirectory(path)) {
        throw new BadInput(name + ": this is a folder, not a file");
      }
      return new NamedBytes(name, bytes(path));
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
}
