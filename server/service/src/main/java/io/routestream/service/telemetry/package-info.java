/** Logs and metrics. Neither holds a secret or anything from a problem but its size. */
@NullMarked
package io.routestream.service.telemetry;

import org.jspecify.annotations.NullMarked;
