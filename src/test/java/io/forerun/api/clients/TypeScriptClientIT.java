package io.forerun.api.clients;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.testing.Needs;
import io.forerun.testing.Service;
import io.forerun.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** Needs Node.js 18 or later and tsc: on Debian, the package node-typescript. */
class TypeScriptClientIT {
  @Test
  void theGeneratedClientCompilesAndDrivesTheService(@TempDir Path folder) throws Exception {
    Needs.program("node");
    Needs.program("tsc");
    FileSystemUtils.copyRecursively(Path.of("target/typescript-client"), folder.resolve("client"));
    Files.copy(Path.of("src/test/typescript/main.ts"), folder.resolve("main.ts"));

    Shell.Result run =
        new Shell(folder, Service.shared().url())
            .run(
                """
                tsc --strict --skipLibCheck --target es2020 --module commonjs main.ts >&2 &&
                  node main.js
                """);

    assertThat(run.ok().out())
        .isEqualTo(
            """
            accepted 2
            accepted 1
            last-successor predicts /b
            size 7 at 2026-01-05T10:00:00Z
            then 404
            """);
  }
}
