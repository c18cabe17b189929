/**
 * Solves that replicas share through Redis, behind {@link io.routestream.service.solves.Solves}.
 * Redis holds the truth: owners write to it, and callers are shown only what it holds. Every change
 * is one run of a Lua script, which stands among this package's resources.
 */
@NullMarked
package io.routestream.service.redis;

import org.jspecify.annotations.NullMarked;
