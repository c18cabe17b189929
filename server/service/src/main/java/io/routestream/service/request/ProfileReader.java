package io.routestream.service.request;

import io.routestream.service.request.RoadNeeds.RoadUse;
import io.routestream.solver.model.Travel;
import io.routestream.v1.Profile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the problem's own travel and its profiles. All are checked, and the solver gets those that
 * some vehicle type uses, in the order of their first use.
 */
final class ProfileReader {
  private static final int MOST_PROFILES = 64;
  private static final int OWN_TRAVEL = 0;

  private final Ids ids = new Ids("profile");

  /** The problem's own travel, and then each profile's. */
  private final List<GivenTravel> sources = new ArrayList<>();

  private final List<Integer> used = new ArrayList<>();
  private final List<@Nullable RoadUse> roads = new ArrayList<>();
  private boolean shortCuts;

  private record GivenTravel(Field field, io.routestream.v1.Travel travel) {}

  ProfileReader(Field field, io.routestream.v1.Problem given) {
    sources.add(new GivenTravel(field.get("travel"), given.getTravel()));
    Field list = field.get("profiles");
    for (Profile profile : list.atMost(MOST_PROFILES, given.getProfilesList())) {
      Field at = ids.add(list, profile.getId());
      at.refuseUnknownFields(profile);
      if (profile.getId().isEmpty()) {
        at.get("id").fault("is required");
      }
      sources.add(new GivenTravel(at.get("travel"), profile.getTravel()));
    }
  }

  /** The solver's number for the profile that a vehicle type names, if it names one. */
  int use(Field field, String id) {
    int named = id.isEmpty() ? Ids.UNKNOWN : ids.refer(field, id);
    int source = named == Ids.UNKNOWN ? OWN_TRAVEL : named + 1;
    if (!used.contains(source)) {
      used.add(source);
    }
    return used.indexOf(source);
  }

  /** Needs all the nodes, and so comes after the fleet. */
  List<Travel> readAll(Places places, int stopCount) {
    List<Travel> read = new ArrayList<>();
    for (GivenTravel source : sources) {
      boolean sound = matchesOwnTravel(source);
      TravelReader reader = new TravelReader(source.field(), source.travel(), places.kind());
      roads.add(RoadNeeds.read(source.field(), source.travel(), places.kind()));
      shortCuts |= used.contains(read.size()) && reader.shortCuts();
      read.add(sound ? reader.read(places.nodes(), stopCount) : read.get(OWN_TRAVEL));
    }
    return used.stream().map(read::get).toList();
  }

  /** Null unless a profile that is used asks for roads. Comes after {@link #readAll}. */
  @Nullable RoadNeeds roadNeeds(Field problem, Places places) {
    List<@Nullable RoadUse> uses = new ArrayList<>();
    used.forEach(source -> uses.add(roads.get(source)));
    return RoadNeeds.of(problem, places.nodes(), uses);
  }

  /** Whether a way through other stops may beat the direct arc, in any profile that is used. */
  boolean shortCuts() {
    return shortCuts;
  }

  private boolean matchesOwnTravel(GivenTravel source) {
    io.routestream.v1.Travel own = sources.get(OWN_TRAVEL).travel();
    io.routestream.v1.Travel travel = source.travel();
    if (TravelReader.hasMatrix(travel) != TravelReader.hasMatrix(own)) {
      source.field().fault("must have matrices if and only if problem.travel has");
      return false;
    }
    int rows = TravelReader.rows(travel);
    if (rows != TravelReader.rows(own)) {
      source
          .field()
          .fault("has " + rows + " rows, but problem.travel has " + TravelReader.rows(own));
      return false;
    }
    return true;
  }
}
