/** How fast, how good and how steady a running solve's plan is after a revision. */
@NullMarked
package io.routestream.bench.revisions;

import org.jspecify.annotations.NullMarked;
