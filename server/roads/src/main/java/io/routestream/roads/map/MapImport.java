package io.routestream.roads.map;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.CHProfile;
import com.graphhopper.routing.ch.PrepareContractionHierarchies;
import com.graphhopper.storage.CHConfig;
import io.routestream.roads.map.ImportProgress.ImportStep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * GraphHopper, set up for one vehicle, and telling of each step of an import. Where no turn is
 * forbidden it contracts by junction rather than by edge, which gives the same ways much sooner.
 */
final class MapImport extends GraphHopper {
  /** An empty file beside a graph in which no turn is forbidden. */
  private static final String FREE_TURNS = "free-turns";

  private final Consumer<ImportStep> steps;
  private boolean read;

  private MapImport(Path folder, VehicleProfile profile, Consumer<ImportStep> steps) {
    this.steps = steps;
    setGraphHopperLocation(folder.toString());
    setImportRegistry(DeliveryAccess.registry());
    setEncodedValuesString(profile.encodedValues());
    setProfiles(profile.toProfile());
    getCHPreparationHandler().setCHProfiles(new CHProfile(profile.name()));
    getReaderConfig().setIgnoredHighways(profile.ignoredHighways());
  }

  /** Loads a graph whose files are known to be sound. */
  static MapImport load(Path folder, VehicleProfile profile) throws IOException {
    boolean free = Files.exists(folder.resolve(FREE_TURNS));
    MapImport hopper = new MapImport(folder, free ? profile.turningFreely() : profile, step -> {});
    hopper.setAllowWrites(false);
    if (!hopper.load()) {
      throw new IOException("cannot load the cached map in " + folder + "; delete that folder");
    }
    return hopper;
  }

  /** Imports the extract and, if it is to be {@code kept}, writes the graph to the folder. */
  static MapImport run(
      Extract extract, VehicleProfile profile, Path folder, boolean kept, Consumer<String> lines)
      throws IOException {
    try (ImportProgress progress =
            new ImportProgress(extract.name() + " for a " + profile.name(), lines);
        Extract.Importable source = extract.importable()) {
      MapImport hopper = new MapImport(folder, profile, progress::begin);
      hopper.setOSMFile(source.file().toString()).setStoreOnFlush(kept);
      try {
        hopper.process(false);
      } catch (RuntimeException | OutOfMemoryError failure) {
        throw new IOException(
            "cannot import the map " + extract.file() + ": " + hopper.explain(failure), failure);
      }
      if (kept && !hopper.honoursTurns()) {
        Files.createFile(folder.resolve(FREE_TURNS));
      }
      progress.finish(hopper.getBaseGraph().getNodes());
      return hopper;
    }
  }

  @Override
  protected void importOSM() {
    steps.accept(ImportStep.READING);
    super.importOSM();
    read = true;
    if (honoursTurns() && getBaseGraph().getTurnCostStorage().getTurnCostsCount() == 0) {
      getProfiles().get(0).setTurnCostsConfig(null);
    }
  }

  @Override
  protected void cleanUp() {
    steps.accept(ImportStep.INDEXING);
    super.cleanUp();
  }

  @Override
  protected Map<String, PrepareContractionHierarchies.Result> prepareCH(
      boolean closeEarly, List<CHConfig> configs) {
    steps.accept(honoursTurns() ? ImportStep.CONTRACTING_EDGES : ImportStep.CONTRACTING_JUNCTIONS);
    return super.prepareCH(closeEarly, configs);
  }

  private boolean honoursTurns() {
    return getProfiles().get(0).hasTurnCosts();
  }

  private String explain(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof OutOfMemoryError) {
      return "it needs a larger heap (-Xmx)";
    }
    String detail = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    if (detail.contains("must not be empty")) {
      return "it has no roads for this vehicle";
    }
    return read
        ? detail
        : "it is not a whole .osm.pbf, .osm or .osm.gz file"
            + (root.getMessage() == null ? "" : " (" + detail + ")");
  }
}
