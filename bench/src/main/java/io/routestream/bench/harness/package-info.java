/** What every benchmark needs: a server process, a timed gRPC client, and tables to print. */
@NullMarked
package io.routestream.bench.harness;

import org.jspecify.annotations.NullMarked;
