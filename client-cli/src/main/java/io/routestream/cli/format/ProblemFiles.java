package io.routestream.cli.format;

import io.routestream.cli.format.input.Source;
import io.routestream.cli.format.json.ApiJson;
import io.routestream.cli.format.json.Json;
import io.routestream.cli.format.model.Clock;
import io.routestream.cli.format.model.Instance;
import io.routestream.cli.format.model.Numbering;
import io.routestream.cli.format.vrplib.SolomonReader;
import io.routestream.cli.format.vrplib.VrplibReader;
import io.routestream.v1.Rounding;
import io.routestream.v1.SolveRequest;
import java.nio.file.Path;
import java.util.List;

/** Reads a problem in any supported format, which is told by content first and by name second. */
public final class ProblemFiles {
  private ProblemFiles() {}

  /**
   * Reads a file as the options say. Whether the problem makes sense is for the server to judge.
   *
   * @throws BadInput if the file is missing, broken or asks for something that is not supported
   */
  public static ProblemFile read(Path path, ReadOptions options) {
    Source source = Source.read(path, null);
    return new ProblemFile(FleetFlags.apply(parse(source, options), options));
  }

  private static Instance parse(Source source, ReadOptions options) {
    List<String> head = source.head();
    if (SolomonReader.recognises(head)) {
      return SolomonReader.read(source, options.rounding);
    }
    if (Json.recognises(head)) {
      SolveRequest.Builder request = ApiJson.readRequest(Json.parse(source)).toBuilder();
      if (options.rounding != Rounding.ROUNDING_UNSPECIFIED) {
        request.getProblemBuilder().getTravelBuilder().setRounding(options.rounding);
      }
      return new Instance(
          source.stem(), request.build(), Numbering.BY_POSITION, Clock.NUMBERS, List.of());
    }
    return VrplibReader.read(source, options.rounding);
  }
}
