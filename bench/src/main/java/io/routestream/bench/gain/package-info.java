/** Checks the stop rule on the expected gain against solves that go on ten times as long. */
@NullMarked
package io.routestream.bench.gain;

import org.jspecify.annotations.NullMarked;
