/**
 * A second reading of the API's comments, against which the server is tested: random requests, a
 * verifier and a brute force. It knows the messages alone, and shares no code with the server.
 */
package io.routestream.service.oracle;
