package io.routestream.service.access;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A value that follows the files it was parsed from. It compares their contents, because times and
 * file events miss a swapped symbolic link, which is how Kubernetes updates a secret.
 */
final class Reloadable<T> {
  private static final Logger LOG = LoggerFactory.getLogger(Reloadable.class);

  private final Function<List<SettingFile>, T> parser;
  private volatile T current;
  private List<SettingFile> lastSeen;
  private List<SettingFile> lastParsed;

  /** The parser throws {@link BadSetting} for files that it cannot use, and then so does this. */
  Reloadable(List<SettingFile> files, Function<List<SettingFile>, T> parser) {
    this.parser = parser;
    current = parser.apply(files);
    lastSeen = files;
    lastParsed = files;
  }

  T current() {
    return current;
  }

  /**
   * Looks at the files, and takes a change once two looks in a row agree: half of a file may be
   * valid, and a key may follow its certificate by a moment. Only one thread may call.
   *
   * @return whether the value has been replaced
   */
  boolean poll() {
    List<SettingFile> files = lastSeen.stream().map(SettingFile::reread).toList();
    boolean settled = files.equals(lastSeen);
    lastSeen = files;
    if (!settled || files.equals(lastParsed)) {
      return false;
    }
    lastParsed = files;
    String flags = files.stream().map(SettingFile::flag).collect(joining(","));
    try {
      current = parser.apply(files);
    } catch (BadSetting broken) {
      LOG.atError()
          .addKeyValue("flags", flags)
          .addKeyValue("error", broken.getMessage())
          .log("reload failed");
      return false;
    }
    LOG.atInfo().addKeyValue("flags", flags).log("reloaded");
    return true;
  }
}
