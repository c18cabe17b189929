package io.routestream.service.access;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that a flag names, as it was at one moment. Two are equal if nothing changed between them.
 *
 * @param rereadable false for a pipe, which gives its content only once
 * @param failure why it could not be read
 */
record SettingFile(
    String flag, Path path, boolean rereadable, ByteString bytes, @Nullable String failure) {

  static SettingFile read(String flag, Path path) {
    return read(flag, path, Files.isRegularFile(path));
  }

  SettingFile reread() {
    return rereadable ? read(flag, path, true) : this;
  }

  /** The bytes, or else a {@link BadSetting} that says why there are none. */
  ByteString content() {
    if (failure != null) {
      throw unreadable(failure);
    }
    return bytes;
  }

  String text() {
    if (!content().isValidUtf8()) {
      throw unreadable("not UTF-8 text");
    }
    return bytes.toStringUtf8();
  }

  /** {@code fault} continues a sentence that begins with the file's name. */
  BadSetting refusal(String fault) {
    return new BadSetting(flag + ": " + path + fault);
  }

  private BadSetting unreadable(String why) {
    return new BadSetting(flag + ": cannot read " + path + ": " + why);
  }

  private static SettingFile read(String flag, Path path, boolean rereadable) {
    String failure;
    try {
      ByteString bytes = ByteString.copyFrom(Files.readAllBytes(path));
      return new SettingFile(flag, path, rereadable, bytes, null);
    } catch (NoSuchFileException missing) {
      failure = "no such file";
    } catch (AccessDeniedException denied) {
      failure = "permission denied";
    } catch (IOException other) {
      failure = String.valueOf(other.getMessage());
    }
    return new SettingFile(flag, path, rereadable, ByteString.EMPTY, failure);
  }
}
