/** The benchmarks' command line. Each subcommand has a package of its own. */
@NullMarked
package io.routestream.bench;

import org.jspecify.annotations.NullMarked;
