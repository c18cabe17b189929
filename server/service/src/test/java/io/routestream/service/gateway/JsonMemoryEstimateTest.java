package io.routestream.service.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.protobuf.ByteString;
import io.routestream.service.Statuses;
import io.routestream.service.engine.MemoryBudget;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class JsonMemoryEstimateTest {
  private static final int ITEMS = 10_000;

  @Test
  void aMatrixCostsFarLessThanAsManyValuesThatBecomeObjects() {
    long matrix = estimate(("[" + "1,".repeat(99) + "1],").repeat(ITEMS / 100));

    assertThat(matrix).isBetween(16L * ITEMS, 40L * ITEMS);
    assertThat(estimate("[" + "1,".repeat(ITEMS) + "1]")).isGreaterThan(3 * matrix);
    assertThat(estimate(("[" + "1,".repeat(99) + "true],").repeat(100))).isGreaterThan(3 * matrix);
    assertThat(estimate("{},".repeat(ITEMS))).isGreaterThan(10 * matrix);
  }

  @Test
  void bracketsInAStringAreNoNesting() {
    assertThat(estimate("\"\\\"" + "[".repeat(100) + "\"")).isPositive();
    assertThatThrownBy(() -> estimate("\"\\\\\"" + "[".repeat(100)))
        .hasMessageContaining("nested too deeply");
  }

  @Test
  void whatCouldNeverFitIsNotToldToTryAgainThoughMemoryIsTakenToo() {
    MemoryBudget heap = new MemoryBudget(1 << 20, "more heap");
    heap.lease().growTo(900_000);
    ByteString block = ByteString.copyFromUtf8("{},".repeat(1000));
    ByteString text = ByteString.copyFrom(Collections.nCopies(10, block));

    Statuses.assertTooLarge(
        catchThrowable(() -> JsonMemoryEstimate.lease(text, heap)), "more heap");
    Statuses.assertBusy(catchThrowable(() -> JsonMemoryEstimate.lease(block, heap)), "try again");
  }

  private static long estimate(String json) {
    MemoryBudget heap = new MemoryBudget(Long.MAX_VALUE, "");
    JsonMemoryEstimate.lease(ByteString.copyFromUtf8(json), heap);
    return heap.lent();
  }
}
