package io.routestream.service.dashboard;

import io.grpc.Status;
import io.routestream.service.access.Caller;
import io.routestream.service.http.Exchange;
import io.routestream.service.http.Site;
import io.routestream.service.solves.Solves;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The dashboard's HTTP routes. Safe for all threads. */
public final class Dashboard implements Site {
  private static final String SOLVE = "/api/solves/([^/]+)";
  private static final String DOWNLOAD = SOLVE + "/plan/([a-z]+)";
  private static final int METHOD_NOT_ALLOWED = 405;

  private final List<HttpRoute> routes;

  private interface Handler {
    void answer(Call call) throws IOException;
  }

  private record HttpRoute(List<String> methods, Pattern path, Handler handler) {}

  public Dashboard(Solves solves, PageSetup setup) {
    SolvesApi api = new SolvesApi(solves);
    FilesApi files = new FilesApi(solves, api, setup);
    routes =
        List.of(
            get("/api/caller", api::caller),
            get("/api/setup", call -> call.reply(setup::writeTo)),
            get("/api/streets", call -> streets(call, setup)),
            post("/api/files/read", files::read),
            post("/api/files/solve", files::solve),
            post("/api/demo", api::demo),
            get("/api/solves", api::list),
            get(SOLVE, api::summary),
            get(SOLVE + "/stops", api::stops),
            get(SOLVE + "/routes", api::routes),
            get(SOLVE + "/plan", api::plan),
            get(DOWNLOAD, call -> api.download(call, null)),
            post(DOWNLOAD, files::download),
            post(SOLVE + "/stop", api::stop),
            get(Assets.PATH, call -> Assets.send(call, setup.tiles())));
  }

  @Override
  public void answer(Caller caller, Exchange exchange) throws IOException {
    List<String> allowed = new ArrayList<>();
    for (HttpRoute route : routes) {
      Matcher path = route.path().matcher(exchange.path());
      if (!path.matches()) {
        continue;
      }
      if (route.methods().contains(exchange.method())) {
        route.handler().answer(new Call(caller, exchange, path));
        return;
      }
      allowed.addAll(route.methods());
    }
    if (allowed.isEmpty()) {
      throw noSuchPage();
    }
    exchange.setHeader("Allow", String.join(", ", allowed));
    exchange.text(METHOD_NOT_ALLOWED, "this path takes " + allowed.get(0));
  }

  static RuntimeException noSuchPage() {
    return Status.NOT_FOUND.withDescription("there is no such page").asRuntimeException();
  }

  private static void streets(Call call, PageSetup setup) throws IOException {
    call.reply(StreetsJson.within(call.parameter("box").orElse(""), setup.roads())::writeTo);
  }

  private static HttpRoute get(String path, Handler handler) {
    return new HttpRoute(List.of("GET", "HEAD"), Pattern.compile(path), handler);
  }

  private static HttpRoute post(String path, Handler handler) {
    return new HttpRoute(List.of("POST"), Pattern.compile(path), handler);
  }
}
