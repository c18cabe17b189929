/**
 * The API over HTTP: JSON, server-sent events, gRPC-Web and vroom-express's protocol. Each turns a
 * request into a gRPC call within the process, and that call's messages into a response.
 */
@NullMarked
package io.routestream.service.gateway;

import org.jspecify.annotations.NullMarked;
