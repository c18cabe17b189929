package io.routestream.cli.format;

import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.BadInput;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that lock the beginnings of routes: a picocli mixin. */
public final class LockOptions {
  @Option(
      names = "--lock",
      paramLabel = "PLAN",
      description = "Keep this plan's routes as the beginnings of the new ones.")
  private @Nullable Path lock;

  @Option(
      names = "--lock-until",
      paramLabel = "TIME",
      description = "Lock only the stops for which a vehicle sets out before this time.")
  private @Nullable String lockUntil;

  /** No flags: nothing is locked. */
  public LockOptions() {}

  /** Whether a plan to lock is given. */
  public boolean isGiven() {
    return lock != null;
  }

  /**
   * The problem with the locks that the flags ask for.
   *
   * @throws BadInput if their plan is missing or broken
   */
  public ProblemFile applyTo(ProblemFile problem) {
    if (lock == null && lockUntil != null) {
      throw new BadInput("--lock-until needs --lock, with the plan that is being driven");
    }
    return lock == null ? problem : problem.locked(Disk.read(lock), lockUntil);
  }
}
