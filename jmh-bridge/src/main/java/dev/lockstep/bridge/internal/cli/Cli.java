package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.bridge.internal.build.BuildFailure;
import dev.lockstep.bridge.internal.host.Cancellation;
import dev.lockstep.bridge.internal.machine.Limits;
import dev.lockstep.bridge.internal.machine.Release;
import dev.lockstep.bridge.internal.machine.Terminal;
import dev.lockstep.bridge.internal.plan.Spelling;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;

/** The command line, as a function of its arguments and two streams. */
@Command(
    name = "lockstep",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Cli.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description =
        "Runs JMH benchmarks in turns, and says which is faster, by how much, and how sure that is.",
    footer = {
      "",
      "Examples:",
      "  lockstep run target/benchmarks.jar ArraySum     which of these is faster?",
      "  lockstep compare --base main                    did my change make it slower?",
      "",
      "With no command, 'run' is meant. 'lockstep COMMAND --help' lists a command's options.",
      "Exit status: 0 done, 1 regression, 2 bad call or input, 3 a benchmark failed, was not judged or looks worse."
    },
    subcommands = {
      RunCommand.class,
      CompareCommand.class,
      BisectCommand.class,
      ReportCommand.class,
      MergeCommand.class,
      ListCommand.class,
      CheckCommand.class
    })
public final class Cli {
  final Terminal terminal;
  final Cancellation cancellation;

  private Cli(Terminal terminal, Cancellation cancellation) {
    this.terminal = terminal;
    this.cancellation = cancellation;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"lockstep " + Release.version()};
    }
  }

  @Command(
      name = "completion",
      description = "Print a completion script for bash and zsh.",
      footer = {"", "Example:", "  source <(lockstep completion)"})
  void completion() {
    terminal.out().print(AutoComplete.bash("lockstep", commandLine()));
  }

  private CommandLine commandLine() {
    CommandLine line = new CommandLine(this);
    for (CommandLine command : line.getSubcommands().values()) {
      if (command.getCommand() instanceof Measuring) {
        JmhFlags.addTo(command.getCommandSpec());
      }
      HelpGroups.addTo(command);
    }
    return line;
  }

  /** Runs a command and returns its exit status. */
  public static int execute(String[] args, Terminal terminal, Cancellation cancellation) {
    CommandLine line = new Cli(terminal, cancellation).commandLine();
    line.setOut(new PrintWriter(terminal.out(), true, Charset.defaultCharset()))
        .setErr(new PrintWriter(terminal.err(), true, Charset.defaultCharset()))
        .setColorScheme(CommandLine.Help.defaultColorScheme(terminal.colour() ? Ansi.ON : Ansi.OFF))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, unused) -> badCall(e, terminal))
        .setExecutionExceptionHandler((e, unusedLine, unusedResult) -> failed(e, terminal));

    if (args.length == 0) {
      line.usage(line.getErr());
      return Outcome.REFUSED;
    }
    try {
      String[] words = withCommand(args, line.getSubcommands().keySet());
      CommandLine command = line.getSubcommands().getOrDefault(words[0], line);
      return line.execute(withKnownDashes(words, command));
    } catch (ParameterException e) {
      return badCall(e, terminal);
    } catch (OutOfMemoryError e) {
      terminal.notice(
          Limits.behind(e)
              .orElse(
                  "Out of memory. Give Lockstep more with java -Xmx, or split the run with --shard."));
      return Outcome.NOT_JUDGED;
    } catch (Error e) {
      // Left to the JVM, this would be exit 1, which means a regression.
      return failed(e, terminal);
    }
  }

  /**
   * A word that is neither a file nor looks like one is left to be reported as a mistyped command.
   */
  private static String[] withCommand(String[] args, Set<String> commands) {
    String first = args[0];
    boolean ownOption =
        Set.of("-h", "--help", "-V", "--version").contains(first) || first.startsWith("@");
    if (first.equals("help")) {
      return Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help")).toArray(String[]::new);
    }
    if (commands.contains(first)
        || ownOption
        || (first.matches("[a-z]+") && !new File(first).exists())) {
      return args;
    }
    return Stream.concat(Stream.of("run"), Arrays.stream(args)).toArray(String[]::new);
  }

  /** The value of an option, and all after {@code --}, stays as it is. */
  private static String[] withKnownDashes(String[] words, CommandLine command) {
    String[] known = words.clone();
    boolean value = false;
    for (int i = 0; i < words.length && (value || !words[i].equals("--")); i++) {
      known[i] = value ? words[i] : withKnownDashes(words[i], command);
      CommandLine.Model.OptionSpec option = command.getCommandSpec().optionsMap().get(known[i]);
      value = !value && option != null && option.arity().min() > 0;
    }
    return known;
  }

  /**
   * Takes JMH's flags with two dashes too, as JMH does. One of Lockstep's with a single dash is
   * refused: a value may be attached to a short flag, so {@code -out} would be read as {@code -o
   * ut}.
   */
  private static String withKnownDashes(String word, CommandLine command) {
    Set<String> known = command.getCommandSpec().optionsMap().keySet();
    String flag = word.split("=", 2)[0];
    if (!flag.startsWith("-") || known.contains(flag)) {
      return word;
    }
    if (known.contains("-" + flag)) {
      throw new ParameterException(
          command, "Unknown option '" + flag + "'. Did you mean '-" + flag + "'?");
    }
    return known.contains(flag.substring(1)) ? word.substring(1) : word;
  }

  private static int badCall(ParameterException e, Terminal terminal) {
    CommandLine.Model.CommandSpec command = e.getCommandLine().getCommandSpec();
    String message = e.getMessage();
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0).split("=", 2)[0];
      boolean flag = word.startsWith("-");
      Collection<String> known =
          flag
              ? Stream.concat(
                      command.optionsMap().keySet().stream(),
                      command.negatedOptionsMap().keySet().stream())
                  .toList()
              : command.subcommands().keySet();
      message =
          (flag ? "Unknown option" : known.isEmpty() ? "Unexpected argument" : "Unknown command")
              + " '"
              + word
              + "'."
              + Spelling.nearest(word, known)
                  .map(near -> " Did you mean '" + near + "'?")
                  .orElse("");
    }
    terminal.notice(message + "\nSee '" + command.qualifiedName() + " --help'.");
    return Outcome.REFUSED;
  }

  private static int failed(Throwable e, Terminal terminal) {
    if (e instanceof CancellationException) {
      terminal.notice("Stopped before there was anything to report.");
      return Outcome.NOT_JUDGED;
    }
    Optional<String> limit = Limits.behind(e);
    if (limit.isPresent()) {
      terminal.notice(
          e instanceof BuildFailure ? e.getMessage() + "\n" + limit.get() : limit.get());
      return Outcome.REFUSED;
    }
    if (e instanceof InputException
        || e instanceof BuildFailure
        || e instanceof InvalidPathException) {
      terminal.notice(String.valueOf(e.getMessage()));
      return Outcome.REFUSED;
    }
    terminal.notice("This is a bug in Lockstep. Please report it with these lines:");
    StringWriter trace = new StringWriter();
    e.printStackTrace(new PrintWriter(trace));
    terminal.err().print(Secrets.in(trace.toString()));
    return Outcome.NOT_JUDGED;
  }
}
