package io.routestream.service.redis;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The keys that a run of the script declares. Those that the script asks for are added, so keeping
 * an instance saves later runs a round trip. Safe for all threads.
 */
final class ScriptKeys {
  private static final String ROOT = "routestream:";

  private final Set<String> names = ConcurrentHashMap.newKeySet();

  private ScriptKeys() {}

  /** The keys that belong to no solve or caller, which every run declares. */
  static ScriptKeys shared() {
    ScriptKeys keys = new ScriptKeys();
    Stream.of("leases", "finished", "finished-bytes", "index", "turns", "queue:short", "queue:long")
        .forEach(keys::and);
    return keys;
  }

  static ScriptKeys ofSolve(String id) {
    return shared().andSolve(id);
  }

  ScriptKeys andSolve(String id) {
    return and("solve:" + id).and("input:" + id);
  }

  ScriptKeys andCaller(String name) {
    return and("index:" + name);
  }

  ScriptKeys andRequest(String digest) {
    return digest.isEmpty() ? this : and("request:" + digest);
  }

  void addWhole(String key) {
    names.add(key);
  }

  List<String> names() {
    return List.copyOf(names);
  }

  private ScriptKeys and(String name) {
    names.add(ROOT + name);
    return this;
  }
}
