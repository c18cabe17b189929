/**
 * The solves that callers can start, find, follow, revise and stop, behind {@link
 * io.routestream.service.solves.Solves}, which the RPCs and the dashboard share.
 */
@NullMarked
package io.routestream.service.solves;

import org.jspecify.annotations.NullMarked;
