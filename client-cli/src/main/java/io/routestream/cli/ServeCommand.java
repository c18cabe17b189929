package io.routestream.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.spi.ToolProvider;
import picocli.CommandLine.Command;

/** Hands over to the server, which parses its own flags. Picocli only lists this in the help. */
@Command(name = "serve", description = "Run a server.")
final class ServeCommand {
  static boolean isCalledBy(String[] args) {
    return args.length > 0 && args[0].equals("serve");
  }

  static int run(Console console, String[] flags) {
    PrintWriter out = new PrintWriter(console.out(), true, StandardCharsets.UTF_8);
    try {
      return ToolProvider.findFirst("routestream-serve")
          .orElseThrow(PrivateServer::notInstalled)
          .run(out, console.err(), flags);
    } finally {
      out.flush();
      console.err().flush();
    }
  }
}
