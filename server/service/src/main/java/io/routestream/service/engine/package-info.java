/**
 * Runs solves on this machine: admits them by memory, queues them, and shares the cores between
 * them. It knows nothing of callers, streams or how long a result is kept.
 */
@NullMarked
package io.routestream.service.engine;

import org.jspecify.annotations.NullMarked;
