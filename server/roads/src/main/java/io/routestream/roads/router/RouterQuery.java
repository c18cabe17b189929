package io.routestream.roads.router;

import io.routestream.roads.router.RouterApi.Rejection;
import java.util.List;

/** A question that can be asked in pieces. The pieces put their answers in a place they share. */
interface RouterQuery {
  /** What the router's limit counts: at least 1. */
  int size();

  /** Two pieces that cover this one. The first is cut to {@code most}, which is below the size. */
  List<RouterQuery> split(int most);

  RouterRequest request();

  /** Takes the router's answer, or throws {@link InvalidReply}. */
  void answered(String reply);

  /** Takes a rejection that is not about size, and returns what to ask instead. */
  List<RouterQuery> rejected(Rejection rejection);
}
