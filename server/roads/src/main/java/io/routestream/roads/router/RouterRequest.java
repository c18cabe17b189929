package io.routestream.roads.router;

import org.jspecify.annotations.Nullable;

/**
 * A request to a router.
 *
 * @param path below the router's base path, with a leading slash
 * @param json the body of a POST, or null for a GET
 */
record RouterRequest(String path, String query, @Nullable String json) {}
