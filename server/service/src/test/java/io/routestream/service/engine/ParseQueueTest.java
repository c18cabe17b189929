package io.routestream.service.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class ParseQueueTest {
  private final ParseQueue queue = new ParseQueue(caller -> 1);
  private final Queue<Runnable> executor = new ArrayDeque<>();
  private final List<String> parsed = new ArrayList<>();

  @Test
  void aLargeRequestWaitsOnlyForItsOwnCallersAndThenGoesInOrder() {
    large(
        "alice",
        () -> {
          large("alice", () -> parsed.add("second"));
          large("alice", () -> parsed.add("third"));
          queue.run("alice", 100, executor::add, () -> parsed.add("small"));
          large("bob", () -> parsed.add("bob's"));
        });
    assertThat(parsed).containsExactly("small", "bob's");
    assertThat(executor).hasSize(1);

    executor.remove().run();
    executor.remove().run();

    assertThat(parsed).containsExactly("small", "bob's", "second", "third");
  }

  @Test
  void aRequestThatFailsMakesRoomForTheNext() {
    assertThatThrownBy(() -> large("alice", () -> Integer.parseInt("rubbish")))
        .isInstanceOf(NumberFormatException.class);

    large("alice", () -> parsed.add("next"));

    assertThat(parsed).containsExactly("next");
  }

  private void large(String caller, Runnable work) {
    queue.run(caller, ParseQueue.LARGE_BYTES, executor::add, work);
  }
}
