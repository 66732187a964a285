package dcflex.study.internal.sweep;

import dcflex.internal.concurrent.SearchScheduler;
import java.time.Duration;

/** The further search of a stored cost, for as long as an effort allows. */
final class Refinement implements SearchScheduler.Resumable {
  private final Searcher searcher;
  private final Effort effort;
  private final CostTask task;
  private boolean improvable = true;

  Refinement(Searcher searcher, Effort effort, CostTask task) {
    this.searcher = searcher;
    this.effort = effort;
    this.task = task;
  }

  @Override
  public double openGap() {
    return improvable && !effort.isMet(searcher.store(), task) ? stored().gap() - Effort.GAP : 0;
  }

  @Override
  public Duration time() {
    return stored().time();
  }

  @Override
  public Duration allowance() {
    return effort.allowance(stored().gap());
  }

  @Override
  public void resume(Duration goal, Duration least) {
    improvable = searcher.search(task, goal, least);
  }

  @Override
  public double pace() {
    return searcher.processorShare();
  }

  private Search stored() {
    return searcher.store().find(task).orElseThrow();
  }
}
