package io.routestream.roads.map;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.graphhopper.util.Constants;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the graphs of an extract on disk, in one folder for each path and vehicle. A manifest,
 * written last, says what a graph was made from and has the checksum of each of its files.
 * Processes that share the cache take turns.
 */
final class MapCache {
  /** Raise this with any change to an import that {@link VehicleProfile#toString} does not show. */
  private static final int IMPORT_VERSION = 1;

  private static final String MANIFEST = "manifest";

  /** A file's lock keeps out other processes, but not other threads. */
  private static final Object THREADS_TURN = new Object();

  private final Extract extract;
  private final Path folder;
  private final Consumer<String> progress;

  MapCache(Extract extract, Path folder, Consumer<String> progress) {
    this.extract = extract;
    this.folder = folder;
    this.progress = progress;
  }

  MapImport load(VehicleProfile profile) throws IOException {
    byte[] path = extract.file().toAbsolutePath().normalize().toString().getBytes(UTF_8);
    Path entry = folder.resolve(UUID.nameUUIDFromBytes(path) + "-" + profile.name());
    synchronized (THREADS_TURN) {
      try (FileChannel lock = lock(entry)) {
        if (isSound(entry, profile)) {
          return MapImport.load(entry, profile);
        }
        if (lock == null) {
          progress.accept("the map cache " + folder + " cannot be written; see --map-cache");
          return MapImport.run(extract, profile, entry, false, progress);
        }
        return rebuild(entry, profile);
      }
    }
  }

  /** Null where the cache is read-only. */
  private @Nullable FileChannel lock(Path entry) throws IOException {
    FileChannel channel;
    try {
      Files.createDirectories(entry);
      channel = FileChannel.open(Path.of(entry + ".lock"), CREATE, WRITE);
    } catch (IOException readOnly) {
      return null;
    }
    if (channel.tryLock() == null) {
      progress.accept("waiting for another process that is loading " + extract.name());
      channel.lock();
    }
    return channel;
  }

  private boolean isSound(Path entry, VehicleProfile profile) {
    try {
      return Arrays.equals(Files.readAllBytes(entry.resolve(MANIFEST)), manifest(entry, profile));
    } catch (IOException missing) {
      return false;
    }
  }

  private MapImport rebuild(Path entry, VehicleProfile profile) throws IOException {
    List<Path> files = files(entry);
    if (!files.isEmpty()) {
      progress.accept("the cache of " + extract.name() + " is stale or damaged, and is rebuilt");
    }
    for (Path file : files) {
      Files.delete(file);
    }
    MapImport imported = MapImport.run(extract, profile, entry, true, progress);
    Files.write(entry.resolve(MANIFEST), manifest(entry, profile));
    return imported;
  }

  private byte[] manifest(Path entry, VehicleProfile profile) throws IOException {
    StringBuilder text = new StringBuilder();
    text.append("import ")
        .append(IMPORT_VERSION)
        .append(", GraphHopper ")
        .append(Constants.VERSION);
    text.append("\nprofile ").append(profile);
    text.append("\nextract ").append(extract.checksum());
    for (Path file : files(entry)) {
      if (!file.endsWith(MANIFEST)) {
        text.append('\n').append(file.getFileName()).append(' ').append(Extract.checksumOf(file));
      }
    }
    return text.append('\n').toString().getBytes(UTF_8);
  }

  private static List<Path> files(Path entry) throws IOException {
    try (Stream<Path> files = Files.list(entry)) {
      return files.sorted().toList();
    }
  }
}
