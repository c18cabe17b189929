package io.routestream.service.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.routestream.service.engine.MemoryBudget;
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

  private static long estimate(String json) {
    MemoryBudget heap = new MemoryBudget(Long.MAX_VALUE, "");
    JsonMemoryEstimate.lease(ByteString.copyFromUtf8(json), heap.lease());
    return heap.lent();
  }
}
