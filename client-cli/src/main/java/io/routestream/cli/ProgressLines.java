package io.routestream.cli;

import io.routestream.v1.EndReason;
import io.routestream.v1.Stage;
import io.routestream.v1.Update;

/**
 * Progress for a log: each place in the queue, the roads, each revision, each stage's first plan,
 * then a plan a second.
 */
final class ProgressLines implements Progress {
  private static final double SECONDS_BETWEEN_LINES = 1;

  private final Console console;
  private int place;
  private int revision;
  private Stage stage = Stage.STAGE_UNSPECIFIED;
  private double due;

  ProgressLines(Console console) {
    this.console = console;
  }

  @Override
  public void show(Update update) {
    if (update.getQueuePosition() > 0 && update.getQueuePosition() != place) {
      place = update.getQueuePosition();
      console.tell(Words.queued(place));
    }
    double seconds = Words.seconds(update.getElapsed());
    if (update.getStage() == Stage.STAGE_ROADS && stage != Stage.STAGE_ROADS && !update.hasPlan()) {
      stage = Stage.STAGE_ROADS;
      console.tell(Words.progress(seconds, stage) + "finding distances and driving times");
    }
    if (update.getRevision() > revision) {
      revision = update.getRevision();
      due = 0;
      console.tell("Revision " + revision + " changed the problem");
    }
    if (update.getStage() == Stage.STAGE_WAITING && stage != Stage.STAGE_WAITING) {
      stage = Stage.STAGE_WAITING;
      console.tell(Words.progress(seconds, stage) + "for a revision");
    }
    boolean isLast = update.getEndReason() != EndReason.END_REASON_UNSPECIFIED;
    boolean isFirst = due == 0;
    if (update.hasPlan()
        && (isFirst || (!isLast && (update.getStage() != stage || seconds >= due)))) {
      stage = update.getStage();
      due = seconds + SECONDS_BETWEEN_LINES;
      console.tell(
          Words.progress(seconds, stage) + Words.plan(update.getPlan(), Words.gain(update)));
    }
  }
}
