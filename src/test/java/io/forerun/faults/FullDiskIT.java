package io.forerun.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import io.forerun.testing.Ledger;
import io.forerun.testing.Needs;
import io.forerun.testing.Scratch;
import io.forerun.testing.Service;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class FullDiskIT {

  @Test
  void writesWaitAndQuestionsGoOnUntilThereIsRoomAgain() throws Exception {
    Needs.root();
    Path disk = Scratch.directory();
    Needs.that(run("mount", "-t", "tmpfs", "-o", "size=120m", "tmpfs", disk.toString()), "a tmpfs");
    Service service = new Service().withDataDirectory(disk.resolve("data"));
    try (Ledger ledger =
        new Ledger(service.withSetting("forerun.checkpoint-interval", "50ms").start().api(), "s")) {
      ledger.awaitProgress();

      assertThatIOException().isThrownBy(() -> fill(disk.resolve("filler")));
      await().atMost(Duration.ofMinutes(2)).until(() -> ledger.retries() > 3);
      assertThat(service.output()).contains("No space left on device");
      assertThat(service.api().get("/v1/streams/s/predictions?session=s1").resources("predictions"))
          .isNotEmpty();

      Files.delete(disk.resolve("filler"));
      ledger.awaitProgress();
      ledger.assertNothingLostOrDoubled();
      service.kill();
      service.start();
      ledger.assertNothingLostOrDoubled();
    } finally {
      service.stop();
      run("umount", "--lazy", disk.toString());
    }
  }

  private static void fill(Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int block = 0; block < 40_000; block++) {
        out.write(new byte[4096]);
      }
    }
  }

  private static boolean run(String... command) throws IOException, InterruptedException {
    return new ProcessBuilder(command).start().waitFor() == 0;
  }
}
