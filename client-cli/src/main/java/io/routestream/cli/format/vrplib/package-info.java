/** The benchmark formats: VRPLIB and TSPLIB, Solomon's files, and CVRPLIB's solutions. */
@NullMarked
package io.routestream.cli.format.vrplib;

import org.jspecify.annotations.NullMarked;
