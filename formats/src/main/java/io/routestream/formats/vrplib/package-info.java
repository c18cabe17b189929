/**
 * The benchmark formats: VRPLIB and TSPLIB, the files of Solomon, of Li and Lim and of Sartori and
 * Buriol, and CVRPLIB's solutions.
 */
@NullMarked
package io.routestream.formats.vrplib;

import org.jspecify.annotations.NullMarked;
