package io.routestream.service.dashboard;

import static io.routestream.service.dashboard.FieldNames.PAGE;

import com.google.protobuf.ByteString;
import io.routestream.formats.InputFiles;
import io.routestream.formats.ProblemFile;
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
 * @param memory grows before the files are read
 */
record Upload(InputFiles files, Form form, boolean serverHasRoads, MemoryBudget.Lease memory) {
  /** The body holds the problem, then any fleet, then any matrix. The form has their sizes. */
  static Upload of(ByteString body, Form form, boolean serverHasRoads, MemoryBudget.Lease memory) {
    long fleetBytes = Objects.requireNonNullElse(form.count("fleet-bytes"), 0);
    long matrixBytes = Objects.requireNonNullElse(form.count("matrix-bytes"), 0);
    if (fleetBytes + matrixBytes > body.size()) {
      throw RequestRules.invalid("fleet-bytes, matrix-bytes", "are more than the body holds");
    }
    memory.growTo(body.size());
    int fleetEnd = body.size() - (int) matrixBytes;
    int problemEnd = fleetEnd - (int) fleetBytes;
    String name = Objects.requireNonNullElse(form.text("file"), "upload");
    InputFiles files =
        new InputFiles(
            new NamedBytes(name, body.substring(0, problemEnd).toByteArray()),
            attachment(form, Setting.FLEET, body.substring(problemEnd, fleetEnd)),
            attachment(form, Setting.MATRIX, body.substring(fleetEnd)));
    return new Upload(files, form, serverHasRoads, memory);
  }

  /**
   * @throws BadInput with a message in the page's words
   */
  ProblemFile read() {
    reserve();
    return ProblemFile.read(files, form.settings(serverHasRoads), PAGE);
  }

  /** How a sheet's columns are understood, whether or not it can be read. Empty for other files. */
  Optional<SheetPreview> preview() {
    reserve();
    return SheetPreview.of(files, form.settings(serverHasRoads), PAGE);
  }

  Upload with(Setting setting, String value) {
    return new Upload(files, form.with(setting, value), serverHasRoads, memory);
  }

  private void reserve() {
    memory.growTo(
        Stream.of(files.problem(), files.fleet(), files.matrix())
            .filter(Objects::nonNull)
            .mapToLong(ReadMemoryEstimate::heapFor)
            .sum());
  }

  private static @Nullable NamedBytes attachment(Form form, Setting field, ByteString bytes) {
    String name = form.text(field.key());
    if (name == null && bytes.isEmpty()) {
      return null;
    }
    return new NamedBytes(Objects.requireNonNullElse(name, field.key()), bytes.toByteArray());
  }
}
