package io.routestream.service.redis;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;

import com.google.common.collect.Lists;
import io.routestream.service.solves.Retention;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * The operations of {@code retention.lua}: forgets finished solves that have expired or take too
 * much memory. Replicas that do so at the same time choose the same solves.
 */
final class FinishedSolves {
  /** How many solves one run of the script handles, which keeps Redis for a few milliseconds. */
  private static final int PAGE = 500;

  /** Choosing reads the whole list, so one part in this many is freed beyond the need. */
  private static final int SLACK = 32;

  /** Reading that list takes at most one part in this many of the time. */
  private static final int REST = 20;

  private final RedisConnection connection;
  private final Retention retention;
  private final long mostPerCaller;

  private long nextChoiceAt = System.nanoTime();

  /** The tag is the solve's bytes, its place and its caller, with spaces between. */
  private record Finished(String tag, boolean delivered, boolean tooRecent) {
    long bytes() {
      return Long.parseLong(tag.substring(0, tag.indexOf(' ')));
    }

    String caller() {
      return tag.split(" ", 3)[2];
    }
  }

  private record Listing(long allBytes, List<Finished> page) {}

  /** One caller's solves, in the order in which they go. */
  private static final class Holding {
    private final Deque<Finished> solves;
    private long bytes;

    Holding(List<Finished> oldestFirst) {
      solves =
          new ArrayDeque<>(
              oldestFirst.stream().sorted(comparing(solve -> !solve.delivered())).toList());
      bytes = oldestFirst.stream().mapToLong(Finished::bytes).sum();
    }
  }

  FinishedSolves(RedisConnection connection, Retention retention, long mostPerCaller) {
    this.connection = connection;
    this.retention = retention;
    this.mostPerCaller = mostPerCaller;
  }

  /** Called by one thread at a time. */
  void prune() {
    Listing old = list(retention.time().toMillis(), 0);
    forget(old.page(), true);
    long began = System.nanoTime();
    if (old.allBytes() > Math.min(retention.bytes(), mostPerCaller) && began - nextChoiceAt >= 0) {
      List<Finished> surplus = surplus(all());
      nextChoiceAt = began + REST * (System.nanoTime() - began);
      forget(surplus, false);
    }
  }

  /** The caller who holds most gives way: first its delivered streams, and then its oldest. */
  private List<Finished> surplus(Set<Finished> all) {
    PriorityQueue<Holding> holdings =
        new PriorityQueue<>(comparingLong((Holding holding) -> holding.bytes).reversed());
    all.stream()
        .collect(groupingBy(Finished::caller))
        .values()
        .forEach(solves -> holdings.add(new Holding(solves)));
    long total = holdings.stream().mapToLong(holding -> holding.bytes).sum();
    long aim = total > retention.bytes() ? retention.bytes() - retention.bytes() / SLACK : total;
    List<Finished> chosen = new ArrayList<>();
    while (!holdings.isEmpty() && (total > aim || holdings.element().bytes > mostPerCaller)) {
      Holding largest = holdings.remove();
      Finished next = largest.solves.remove();
      total -= next.bytes();
      largest.bytes -= next.bytes();
      // One that has only just ended goes a little later, and no other goes in its place.
      if (!next.tooRecent()) {
        chosen.add(next);
      }
      if (!largest.solves.isEmpty()) {
        holdings.add(largest);
      }
    }
    return chosen;
  }

  private Set<Finished> all() {
    Set<Finished> all = new LinkedHashSet<>();
    for (int offset = 0; ; offset += PAGE) {
      List<Finished> page = list(0, offset).page();
      all.addAll(page);
      if (page.size() < PAGE) {
        return all;
      }
    }
  }

  private Listing list(long leastAgeMillis, int offset) {
    List<?> answer =
        connection.run("finished", ScriptKeys.shared(), List.of(leastAgeMillis, offset, PAGE));
    long latestEnd = (Long) answer.get(1);
    List<Finished> page = new ArrayList<>();
    for (List<?> member : Lists.partition((List<?>) answer.get(2), 2)) {
      double ended = Double.parseDouble(Script.text(member.get(1)));
      page.add(new Finished(Script.text(member.get(0)), ended % 1 != 0, ended > latestEnd));
    }
    return new Listing((Long) answer.get(0), page);
  }

  private void forget(List<Finished> solves, boolean onlyExpired) {
    for (List<Finished> page : Lists.partition(solves, PAGE)) {
      List<Object> arguments = new ArrayList<>(List.of(onlyExpired));
      ScriptKeys keys = ScriptKeys.shared();
      for (Finished solve : page) {
        arguments.add(solve.tag());
        keys.andCaller(solve.caller());
      }
      connection.run("forget", keys, arguments);
    }
  }
}
