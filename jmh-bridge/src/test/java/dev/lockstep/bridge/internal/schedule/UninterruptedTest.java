package dev.lockstep.bridge.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UninterruptedTest {
  @Test
  void anInterruptNeitherSpoilsTheFileNorIsLost(@TempDir Path folder) throws IOException {
    Thread caller = Thread.currentThread();
    Uninterrupted.run(
        () -> {
          caller.interrupt();
          Files.writeString(folder.resolve("file"), "whole");
        });

    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.resolve("file")).hasContent("whole");
  }
}
