/** How soon the product answers, stops and starts, and how that grows with the problem. */
@NullMarked
package io.routestream.bench.latency;

import org.jspecify.annotations.NullMarked;
