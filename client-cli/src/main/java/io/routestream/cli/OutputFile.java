package io.routestream.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file to be written later. A regular file is replaced in one step, at the end of any links that
 * lead to it. A pipe, a device or an open descriptor is written in place.
 */
final class OutputFile {
  /** Linux's own limit. */
  private static final int MOST_LINKS = 40;

  /** Something to write. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path path;

  private OutputFile(Path path) {
    this.path = path;
  }

  /** Throws a {@link Failure} unless the path can be written. Leaves nothing behind. */
  static OutputFile check(Path path) {
    OutputFile file = new OutputFile(path);
    try {
      Path target = file.target();
      if (Files.isDirectory(target)) {
        throw new IOException("it is a folder");
      }
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(target.toString());
      }
      if (isReplaced(target)) {
        Files.delete(createDraft(target));
      } else {
        target.getFileSystem().provider().checkAccess(target);
      }
      return file;
    } catch (IOException e) {
      throw new Failure(Exit.BAD_INPUT, file.complaint(e));
    }
  }

  String complaint(IOException cause) {
    return "cannot write " + path + ": " + Failure.reason(cause);
  }

  void write(Content content) throws IOException {
    Path target = target();
    if (!isReplaced(target)) {
      try (OutputStream out = Files.newOutputStream(target, APPEND)) {
        content.writeTo(out);
      }
      return;
    }
    Path draft = createDraft(target);
    try {
      try (FileChannel channel = FileChannel.open(draft, WRITE)) {
        PosixFileAttributeView old =
            Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
        content.writeTo(Channels.newOutputStream(channel));
        channel.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Follows links, even to a file that does not exist yet, but not those that are descriptors. */
  private Path target() throws IOException {
    Path step = path.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS; links++) {
      Path folder = step.getParent();
      step = folder == null ? step : folder.toRealPath().resolve(step.getFileName());
      if (isDescriptor(step) || !Files.isSymbolicLink(step)) {
        return step;
      }
      step = step.resolveSibling(Files.readSymbolicLink(step));
    }
    throw new IOException("too many levels of symbolic links");
  }

  private static boolean isDescriptor(Path file) {
    return file.toString().matches("(/dev|/proc/\\d+)/fd/\\d+");
  }

  private static boolean isReplaced(Path target) {
    return !isDescriptor(target) && (Files.isRegularFile(target) || !Files.exists(target));
  }

  /** Not createTempFile, whose files only their owner may read. */
  private static Path createDraft(Path target) throws IOException {
    String name = ".routestream-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    return Files.createFile(target.resolveSibling(name));
  }
}
