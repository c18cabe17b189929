package io.routestream.cli.format;

import io.routestream.formats.InputFiles;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.ReadSettings;
import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Wording;
import io.routestream.v1.Roads;
import io.routestream.v1.Rounding;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that shape a problem as it is read: a picocli mixin. */
public final class ReadOptions {
  private static final Wording FLAGS = setting -> "--" + setting.key();

  @Option(
      names = "--rounding",
      paramLabel = "none|nearest|dimacs",
      converter = RoundingName.class,
      description = "How distances from coordinates are rounded. Default: as the file says.")
  Rounding rounding = Rounding.ROUNDING_UNSPECIFIED;

  @Option(
      names = "--capacity",
      paramLabel = "Q",
      split = ",",
      description = "What a vehicle carries; one amount for each load dimension.")
  List<Double> capacity = new ArrayList<>();

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "How many vehicles there are. Default: as the file says, else as needed.")
  @Nullable Integer vehicles;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = EncodingName.class,
      description = "The encoding of a file that is not UTF-8 or UTF-16. Default: Windows-1252.")
  @Nullable Charset encoding;

  @CommandLine.Mixin ObjectiveOptions objective = new ObjectiveOptions();
  @CommandLine.Mixin SheetOptions sheet = new SheetOptions();

  /** No flags: the file as it stands. */
  public ReadOptions() {}

  /** The options that flags such as {@code "--rounding", "none"} give. */
  public static ReadOptions of(String... flags) {
    try {
      return CommandLine.populateCommand(new ReadOptions(), flags);
    } catch (CommandLine.ParameterException e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Reads a problem as the flags say.
   *
   * @throws BadInput if a file is missing, broken or asks for something that is not supported
   */
  public ProblemFile read(Path problem) {
    return read(problem, null);
  }

  /** The same, for a plan on roads unless those are null. */
  public ProblemFile read(Path problem, @Nullable Roads roads) {
    InputFiles files =
        new InputFiles(
            Disk.read(problem),
            sheet.fleet == null ? null : Disk.read(sheet.fleet),
            sheet.matrix == null ? null : Disk.read(sheet.matrix));
    ReadSettings settings =
        new ReadSettings(
            rounding,
            capacity,
            vehicles,
            encoding,
            objective.balance,
            objective.fewestVehicles,
            roads,
            sheet.settings());
    return ProblemFile.read(files, settings, FLAGS);
  }

  static final class EncodingName implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException("expected an encoding such as windows-1250 or Shift_JIS");
      }
    }
  }

  static final class RoundingName implements ITypeConverter<Rounding> {
    @Override
    public Rounding convert(String name) {
      return switch (name.toLowerCase(Locale.ROOT)) {
        case "none" -> Rounding.ROUNDING_NONE;
        case "nearest" -> Rounding.ROUNDING_NEAREST;
        case "dimacs" -> Rounding.ROUNDING_DIMACS;
        default -> throw new TypeConversionException("expected none, nearest or dimacs");
      };
    }
  }
}
