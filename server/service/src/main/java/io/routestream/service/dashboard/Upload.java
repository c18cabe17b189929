package io.routestream.service.dashboard;

import static io.routestream.service.dashboard.FieldNames.PAGE;

import com.google.protobuf.ByteString;
import io.routestream.formats.EarlierPlan;
import io.routestream.formats.InputFiles;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.ReplanSettings;
import io.routestream.formats.SheetPreview;
import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.input.Setting;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.RequestRules;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of one request, and what its form says about them. Nothing of it outlasts the request,
 * so the next may go to another replica.
 *
 * @param plan an earlier one
 * @param memory grows before the files are read
 */
record Upload(
    InputFiles files,
    @Nullable NamedBytes plan,
    Form form,
    boolean serverHasRoads,
    MemoryBudget.Lease memory) {
  /** The body holds the problem, then any fleet, matrix and plan. The form has their sizes. */
  static Upload of(ByteString body, Form form, boolean serverHasRoads, MemoryBudget.Lease memory) {
    long fleetBytes = Objects.requireNonNullElse(form.count("fleet-bytes"), 0);
    long matrixBytes = Objects.requireNonNullElse(form.count("matrix-bytes"), 0);
    long planBytes = Objects.requireNonNullElse(form.count("plan-bytes"), 0);
    if (fleetBytes + matrixBytes + planBytes > body.size()) {
      throw RequestRules.invalid(
          "fleet-bytes, matrix-bytes, plan-bytes", "are more than the body holds");
    }
    memory.growTo(body.size());
    int matrixEnd = body.size() - (int) planBytes;
    int fleetEnd = matrixEnd - (int) matrixBytes;
    int problemEnd = fleetEnd - (int) fleetBytes;
    String name = Objects.requireNonNullElse(form.text("file"), "upload");
    InputFiles files =
        new InputFiles(
            new NamedBytes(name, body.substring(0, problemEnd).toByteArray()),
            attachment(form, Setting.FLEET.key(), body.substring(problemEnd, fleetEnd)),
            attachment(form, Setting.MATRIX.key(), body.substring(fleetEnd, matrixEnd)));
    NamedBytes plan = attachment(form, "plan", body.substring(matrixEnd));
    return new Upload(files, plan, form, serverHasRoads, memory);
  }

  /**
   * @throws BadInput with a message in the page's words
   */
  ProblemFile read() {
    reserve(0);
    return ProblemFile.read(files, form.settings(serverHasRoads), PAGE);
  }

  /**
   * The problem with its start, which comes from the plan's file or else from a solve.
   *
   * @throws BadInput with a message in the page's words
   */
  ProblemFile withStart(ProblemFile problem, @Nullable BaseSolve base) {
    ReplanSettings settings = form.replanSettings();
    boolean locks = form.isTicked("lock");
    EarlierPlan earlier =
        plan != null
            ? problem.readEarlier(plan)
            : base == null ? null : new EarlierPlan("The earlier plan", base.plan());
    if (earlier == null) {
      if (locks || settings.now() != null || settings.reassignmentCost() != null) {
        throw new BadInput("these settings need an earlier plan");
      }
      return problem.replanned(null, settings);
    }
    String now = PAGE.name(Setting.LOCK_UNTIL);
    if (settings.now() == null && base != null && base.knowsTime()) {
      throw new BadInput(Setting.LOCK_UNTIL, "this plan's vehicles are out, so give " + now);
    }
    if (settings.now() != null && locks) {
      throw new BadInput(Setting.LOCK_UNTIL, "either lock every stop, or give " + now);
    }
    return problem
        .startingFrom(earlier)
        .replanned(locks || settings.now() != null ? earlier : null, settings);
  }

  /** How a sheet's columns are understood, whether or not it can be read. Empty for other files. */
  Optional<SheetPreview> preview() {
    reserve(0);
    return SheetPreview.of(files, form.settings(serverHasRoads), PAGE);
  }

  Upload with(Setting setting, String value) {
    return new Upload(files, plan, form.with(setting, value), serverHasRoads, memory);
  }

  /** Takes the memory for reading the files, and so much more. */
  void reserve(long more) {
    memory.growTo(
        more
            + Stream.of(files.problem(), files.fleet(), files.matrix(), plan)
                .filter(Objects::nonNull)
                .mapToLong(ReadMemoryEstimate::heapFor)
                .sum());
  }

  private static @Nullable NamedBytes attachment(Form form, String field, ByteString bytes) {
    String name = form.text(field);
    if (name == null && bytes.isEmpty()) {
      return null;
    }
    return new NamedBytes(Objects.requireNonNullElse(name, field), bytes.toByteArray());
  }
}
