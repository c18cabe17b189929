package io.routestream.service.solves;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.util.Timestamps;
import io.routestream.service.engine.RequestRules;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.ListSolvesResponse;
import io.routestream.v1.Solve;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a page from a list of solves. A token names the last solve of the page before, so solves
 * that come and go in between cause neither gaps nor repeats.
 */
public final class Page {
  private static final int DEFAULT_SIZE = 100;
  private static final int LARGEST_SIZE = 1000;
  private static final Comparator<Solve> NEWEST_FIRST =
      Comparator.comparing(Solve::getCreateTime, Timestamps.comparator())
          .thenComparing(Solve::getId)
          .reversed();

  private Page() {}

  /** The most solves that the page holds. */
  public static int size(ListSolvesRequest request) {
    if (request.getPageSize() < 0) {
      throw RequestRules.invalid("page_size", "must not be negative");
    }
    return request.getPageSize() == 0
        ? DEFAULT_SIZE
        : Math.min(request.getPageSize(), LARGEST_SIZE);
  }

  /** The id and time of creation of the solve that the page follows; null for the first page. */
  public static @Nullable Solve after(ListSolvesRequest request) {
    return request.getPageToken().isEmpty() ? null : read(request.getPageToken());
  }

  /** Orders the entries by their headings, and describes only those on the page. */
  public static <T> ListSolvesResponse of(
      ListSolvesRequest request,
      Stream<T> entries,
      Function<T, Solve> heading,
      Function<T, Solve> description) {
    int size = size(request);
    Solve last = after(request);
    Stream<T> rest = entries;
    if (last != null) {
      rest = entries.filter(entry -> NEWEST_FIRST.compare(heading.apply(entry), last) > 0);
    }
    List<T> found =
        rest.sorted(Comparator.comparing(heading, NEWEST_FIRST)).limit(size + 1L).toList();
    ListSolvesResponse.Builder page = ListSolvesResponse.newBuilder();
    found.stream().limit(size).map(description).forEach(page::addSolves);
    if (found.size() > size) {
      page.setNextPageToken(token(page.getSolves(size - 1)));
    }
    return page.build();
  }

  private static String token(Solve last) {
    String place = Timestamps.toNanos(last.getCreateTime()) + " " + last.getId();
    return Base64.getUrlEncoder().withoutPadding().encodeToString(place.getBytes(UTF_8));
  }

  private static Solve read(String token) {
    RequestRules.checkLength("page_token", token);
    try {
      String[] place = new String(Base64.getUrlDecoder().decode(token), UTF_8).split(" ", 2);
      return Solve.newBuilder()
          .setCreateTime(Timestamps.fromNanos(Long.parseLong(place[0])))
          .setId(place[1])
          .build();
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      throw RequestRules.invalid("page_token", "is not a next_page_token of an earlier page");
    }
  }
}
