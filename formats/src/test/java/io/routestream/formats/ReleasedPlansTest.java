package io.routestream.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.input.Setting;
import io.routestream.v1.Visit;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Plans that the first release wrote for a sheet whose column of ids it did not recognise. */
class ReleasedPlansTest {
  private static final String JSON_PLAN =
      "{\"routes\": [{\"visits\": [{\"stopId\": \"3\"}, {\"stopId\": \"1\"}]}]}";

  @Test
  void aRunSheetIsMatchedByTheIdsThatItCopied() {
    String runSheet =
        """
        vehicle,sequence,type,id,arrival,wait,departure,distance,load,x,y,vehicle_type,reason,id_pedido
        1,0,start,,,,0,0,2,0,0,vehicle,,
        1,1,stop,3,3.61,0,3.61,3.61,1,-3,2,vehicle,,2
        1,2,stop,1,8.61,0,8.61,8.61,0,1,5,vehicle,,3
        1,3,end,,13.71,,,13.71,,0,0,vehicle,,
        """;

    assertThat(stops(runSheet, "3", "1", "2")).containsExactly("2", "3");
  }

  @Test
  void aJsonPlanIsMatchedByPositionOnlyIfNoneOfItsIdsIsTheSheets() {
    assertThat(stops(JSON_PLAN, "A7", "B8", "C9")).containsExactly("C9", "A7");
    assertThat(stops(JSON_PLAN, "1", "2", "4")).containsExactly("3", "1");
  }

  private static List<String> stops(String plan, String... ids) {
    String orders =
        "id_pedido,type,x,y\nA0,depot,0,0\n%s,,1,5\n%s,,4,1\n%s,,-3,2\n".formatted((Object[]) ids);
    return ProblemFile.read(InputFiles.of(file(orders)), ReadSettings.NONE, Setting::key)
        .readPlan(file(plan))
        .getRoutes(0)
        .getVisitsList()
        .stream()
        .map(Visit::getStopId)
        .toList();
  }

  private static NamedBytes file(String text) {
    return new NamedBytes("file", text.getBytes(UTF_8));
  }
}
