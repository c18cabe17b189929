package io.routestream.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs the command that they name, and turns its end into an exit code. */
@Command(
    name = "routestream",
    description = "Plans delivery routes, and streams ever better plans.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nRun 'routestream COMMAND --help' for a command's flags.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done, Ctrl-C included.",
      "1:Failure.",
      "2:Bad usage or input.",
      "3:Required stops are unassigned, or check or plan mode found a broken rule."
    })
final class Commands {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Commands() {}

  static int run(Console console, String... args) {
    try {
      if (args.length > 0 && args[0].equals("help")) {
        return args.length == 1 ? run(console, "--help") : run(console, args[1], "--help");
      }
      if (ServeCommand.isCalledBy(args)) {
        return ServeCommand.run(console, Arrays.copyOfRange(args, 1, args.length));
      }
      CommandLine parser = parser(console, args);
      if (args.length == 0) {
        parser.usage(console.err());
        return Exit.BAD_INPUT;
      }
      return parser.execute(args);
    } catch (RuntimeException | Error e) {
      return Failure.of(e).report(console);
    }
  }

  private static CommandLine parser(Console console, String[] args) {
    List<Object> all =
        List.of(
            new SolveCommand(console),
            new CheckCommand(console),
            new ServeCommand(),
            new ListCommand(console),
            new WatchCommand(console),
            new ReviseCommand(console),
            new StopCommand(console));
    // Describing a command to picocli is slow, so the others are left out when one is named.
    List<Object> named = all.stream().filter(command -> isNamed(command, args)).toList();
    CommandLine parser = new CommandLine(new Commands());
    (named.isEmpty() ? all : named).forEach(parser::addSubcommand);
    String version = Commands.class.getPackage().getImplementationVersion();
    parser.getCommandSpec().version("routestream " + Objects.requireNonNullElse(version, "dev"));
    return parser
        .setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8))
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, given) -> misuse(e).report(console))
        .setExecutionExceptionHandler((e, command, parsed) -> Failure.of(e).report(console));
  }

  private static boolean isNamed(Object command, String[] args) {
    return args.length > 0
        && command.getClass().getAnnotation(Command.class).name().equals(args[0]);
  }

  private static Failure misuse(ParameterException e) {
    String message = e.getMessage();
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      // Only the name: what follows a mistaken --token is a secret.
      String name = unmatched.getUnmatched().get(0).split("=", 2)[0];
      List<String> similar = unmatched.getSuggestions();
      message =
          "unexpected argument '"
              + name
              + (similar.isEmpty() ? "'" : "' (did you mean " + similar.get(0) + "?)");
    }
    if (e.getArgSpec() instanceof OptionSpec flag
        && flag.type().isEnum()
        && flag.converters().length == 0
        && e.getValue() != null) {
      // Picocli would list the constants as Java spells them.
      message =
          "Invalid value for option '%s': expected one of %s"
              .formatted(flag.longestName(), String.join(", ", flag.completionCandidates()));
    }
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    return new Failure(Exit.BAD_INPUT, message + "; see '" + command + " --help'");
  }
}
