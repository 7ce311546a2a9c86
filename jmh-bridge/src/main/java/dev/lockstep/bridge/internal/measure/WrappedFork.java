package dev.lockstep.bridge.internal.measure;

import dev.lockstep.analysis.model.Jvm;

/** A fork of a {@link WrappedRig}, which does as another does unless a subclass says otherwise. */
public abstract class WrappedFork implements Fork {
  protected final Fork fork;

  protected WrappedFork(Fork fork) {
    this.fork = fork;
  }

  @Override
  public Jvm awaitStart() throws ForkFailure {
    return fork.awaitStart();
  }

  @Override
  public Next next() {
    return fork.next();
  }

  @Override
  public Iteration turn(Cue cue) throws ForkFailure {
    return fork.turn(cue);
  }

  @Override
  public void release() {
    fork.release();
  }

  @Override
  public Readings awaitEnd() throws ForkFailure {
    return fork.awaitEnd();
  }

  @Override
  public Footprint footprint() {
    return fork.footprint();
  }

  @Override
  public void kill() {
    fork.kill();
  }
}
