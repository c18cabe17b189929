package io.routestream.formats.input;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file or setting that cannot be used. The message is the one line to show, and safe to print.
 */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable Setting setting;

  /** The message should name the cause and the place. */
  public BadInput(String message) {
    this(null, message);
  }

  /** For a fault that the user mends by giving, changing or leaving out a setting. */
  public BadInput(@Nullable Setting setting, String message) {
    super(Printable.line(message));
    this.setting = setting;
  }

  /** This fault, as one that a setting mends. */
  public BadInput about(Setting remedy) {
    return new BadInput(remedy, String.valueOf(getMessage()));
  }

  /** The setting that mends the fault, so that a form can mark its field. */
  public Optional<Setting> setting() {
    return Optional.ofNullable(setting);
  }
}
