package io.routestream.formats.runsheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SheetNamesTest {
  @Test
  void namesAreValidAndDifferInMoreThanLetterCase() {
    String lorry = "x".repeat(30) + Character.toString(0x1f69a);
    assertThat(
            Stream.of(
                    "Van",
                    "VAN",
                    "history",
                    "Unassigned",
                    "'a/b:[c]\\*?'",
                    "two\nlines",
                    lorry,
                    lorry)
                .map(new SheetNames()::claim))
        .containsExactly(
            "Van",
            "VAN (2)",
            "history (2)",
            "Unassigned (2)",
            "\u2019a-b--c----\u2019",
            "two lines",
            "x".repeat(30),
            "x".repeat(27) + " (2)");
  }
}
