package io.routestream.service.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.routestream.v1.Plan;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Solve;
import io.routestream.v1.Start;
import io.routestream.v1.VehicleStatus;
import org.junit.jupiter.api.Test;

class RevisionBasisTest {
  private static final VehicleStatus BROKEN =
      VehicleStatus.newBuilder().setVehicle(1).setOutOfService(true).build();

  private final Start before =
      Start.newBuilder()
          .setNow(100)
          .setPlan(Plan.newBuilder().setCost(7))
          .addVehicles(BROKEN)
          .addVehicles(delayed(110))
          .build();
  private final RevisionBasis withoutPlan =
      new RevisionBasis(Solve.getDefaultInstance(), ByteString.EMPTY, before.toByteString(), null);

  @Test
  void aBreakdownOutlivesARevisionThatComesBeforeAnyPlanHasIt() {
    Start revised = revise(Start.newBuilder().setNow(101).addVehicles(delayed(120)));

    assertThat(revised.getVehiclesList()).containsExactly(delayed(120), BROKEN);
    assertThat(revised.getPlan()).isEqualTo(before.getPlan());
  }

  @Test
  void theClockGoesBackOnlyWithAPlanOfTheCallersOwn() {
    assertThatThrownBy(() -> revise(Start.newBuilder().setNow(99)))
        .hasMessageContaining("start.now");
    assertThatThrownBy(() -> revise(Start.newBuilder())).hasMessageContaining("start.now");

    Start.Builder own = Start.newBuilder().setNow(99).setPlan(Plan.getDefaultInstance());
    assertThat(revise(own)).isEqualTo(own.build());
  }

  private Start revise(Start.Builder start) {
    return withoutPlan
        .revisedBy(ReviseSolveRequest.newBuilder().setStart(start).build())
        .getStart();
  }

  private static VehicleStatus delayed(double until) {
    return VehicleStatus.newBuilder().setVehicle(2).setAvailableTime(until).build();
  }
}
