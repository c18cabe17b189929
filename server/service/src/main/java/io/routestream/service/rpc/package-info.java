/** The gRPC port: takes requests in within the memory budget, and streams updates out. */
@NullMarked
package io.routestream.service.rpc;

import org.jspecify.annotations.NullMarked;
