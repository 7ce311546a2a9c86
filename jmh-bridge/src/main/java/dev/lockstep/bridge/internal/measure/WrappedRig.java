package dev.lockstep.bridge.internal.measure;

import java.util.List;

/** A rig that adds something to the forks of another, and has that one's clock and machine. */
public abstract class WrappedRig implements Rig {
  protected final Rig rig;

  protected WrappedRig(Rig rig) {
    this.rig = rig;
  }

  @Override
  public void keepOnly(List<Member> members) {
    rig.keepOnly(members);
  }

  @Override
  public final boolean pin(List<Fork> forks) {
    return rig.pin(forks.stream().map(WrappedRig::unwrapped).toList());
  }

  @Override
  public final void unpin(List<Fork> forks) {
    rig.unpin(forks.stream().map(WrappedRig::unwrapped).toList());
  }

  @Override
  public final int cpus() {
    return rig.cpus();
  }

  @Override
  public final long availableBytes() {
    return rig.availableBytes();
  }

  @Override
  public final long nanoTime() {
    return rig.nanoTime();
  }

  private static Fork unwrapped(Fork fork) {
    return fork instanceof WrappedFork wrapped ? unwrapped(wrapped.fork) : fork;
  }
}
