package io.routestream.cli;

import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.vroom.PlanReport;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where the plan goes, and in what format. Without a file it goes to standard output. */
record Destination(Console console, @Nullable OutputFile file, PlanFormat format) {

  /** A plan that its file will not take after all is printed, so that the search is not lost. */
  void write(ProblemFile problem, PlanReport plan) throws IOException {
    problem.warnings(plan.plan()).forEach(console::warn);
    if (file == null) {
      print(problem, plan);
      return;
    }
    try {
      file.write(out -> problem.write(plan, format, out));
    } catch (IOException e) {
      print(problem, plan);
      throw new Failure(Exit.FAILURE, file.complaint(e) + "; the plan went to standard output");
    }
  }

  private void print(ProblemFile problem, PlanReport plan) throws IOException {
    problem.write(plan, format, console.out());
  }
}
