package dev.lockstep.bridge.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class ReadFilesTest {
  @TempDir Path folder;
  private final Instant launched = Instant.now().minusSeconds(60);
  private final ReadFiles files = new ReadFiles(ProcessHandle.current(), launched);

  private File file(String name) throws IOException {
    return Files.writeString(folder.toRealPath().resolve(name), "rows").toFile();
  }

  private void lookWhileOpen(Closeable open) throws IOException {
    try (open) {
      files.look();
    }
  }

  @Test
  void aFileCountsIfItWasOpenForReadingAndIsWrittenAfterTheLaunch() throws IOException {
    File data = file("my data");
    File store = file("store");
    File log = file("log");
    File input = file("input");
    Files.setLastModifiedTime(input.toPath(), FileTime.from(launched.minusSeconds(1)));

    lookWhileOpen(new FileInputStream(data));
    lookWhileOpen(new RandomAccessFile(store, "rw"));
    lookWhileOpen(new FileOutputStream(log, true));
    lookWhileOpen(new FileInputStream(input));

    assertThat(files.written()).contains(data, store).doesNotContain(log, input);
  }

  @Test
  void aMappedFileCountsAfterItsChannelIsClosed() throws IOException {
    File data = file("my data");
    ByteBuffer mapped;
    try (FileChannel channel = FileChannel.open(data.toPath())) {
      mapped = channel.map(FileChannel.MapMode.READ_ONLY, 0, 4);
    }

    assertThat(files.written()).contains(data);
    assertThat(mapped.get()).isEqualTo((byte) 'r');
  }
}
