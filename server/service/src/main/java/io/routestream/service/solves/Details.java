package io.routestream.service.solves;

import com.google.protobuf.ByteString;
import io.routestream.v1.Improvement;
import io.routestream.v1.Solve;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * As much of a solve as was asked for, all of one revision. The large parts stay serialised, which
 * is several times smaller and shared by all who ask.
 *
 * @param solve its plan is a summary
 * @param plan the whole {@link io.routestream.v1.Plan} of that summary
 * @param problem the {@link io.routestream.v1.Problem}, without its matrices' rows
 * @param start the {@link io.routestream.v1.Start}
 */
public record Details(
    Solve solve,
    @Nullable ByteString plan,
    @Nullable ByteString problem,
    @Nullable ByteString start,
    List<Improvement> history) {}
