package io.forerun.trace.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.forerun.event.Event;
import io.forerun.testing.Needs;
import io.forerun.trace.Read;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StraceLogTest {
  private static List<String> accesses(String log) {
    return Read.text(log, Read.options().strict(true)).events().stream()
        .map(e -> e.session() + " " + e.program() + " " + e.resource())
        .toList();
  }

  @Test
  void resolvesRelativePathsWithoutTheHelpOfStrace() {
    assertThat(
            Read.text(
                    """
        open("./early", O_RDONLY) = 3
        chdir("/home/me") = 0
        chdir("missing") = -1 ENOENT (No such file or directory)
        openat(AT_FDCWD, "../you//a", O_RDONLY) = 3
        openat(AT_FDCWD, "src", O_RDONLY|O_DIRECTORY) = 4
        fcntl(4, F_DUPFD_CLOEXEC, 3) = 5
        close(4) = 0
        openat(4, "lost", O_RDONLY) = 6
        openat2(5, "b", {flags=O_RDONLY, resolve=0}, 24) = 6
        fchdir(5) = 0
        creat("O_PATH", 0644) = 7
        """)
                .resources())
        .containsExactly("early", "/home/you/a", "/home/me/src/b", "/home/me/src/O_PATH");
  }

  @Test
  void countsOnlySuccessfulOpensOfRealFiles() {
    assertThat(
            Read.text(
                    """
        open("/missing", O_RDONLY) = -1 ENOENT (No such file or directory)
        open("/proc/self/maps", O_RDONLY) = 3
        open("/sys/x", O_RDONLY) = 3
        open("/tmp/link", O_RDONLY) = 3</dev/null<char 1:3>>
        open("/dev/stdin", O_RDONLY) = 3<pipe:[7]>
        stat("/etc/passwd", {st_mode=S_IFREG|0644, ...}) = 0
        write(1, "open(\\"/fake\\", O_RDONLY) = 3", 28) = 28
        open("/process", O_RDONLY) = 3
        """)
                .resources())
        .containsExactly("/process");
  }

  @Test
  void undoesEscapes() {
    assertThat(
            Read.text(
                    """
        open("/caf\\303\\251 \\"a\\", (b) = 1\\n", O_RDONLY) = 3
        open("\\x2f\\x61", O_RDONLY) = 3
        openat(AT_FDCWD</a, b)>, "c>", O_RDONLY) = 3</a, b)/c\\76>
        """)
                .resources())
        .containsExactly("/café \"a\", (b) = 1\n", "/a", "/a, b)/c>");
  }

  @Test
  void followsTheProgramThroughForksThreadsAndSplitCalls() {
    assertThat(
            accesses(
                """
        10 execve("/bin/sh", ["sh"], 0x7 /* 3 vars */) = 0
        10 chdir("/work") = 0
        10 vfork( <unfinished ...>
        11 open("script", O_RDONLY) = 3
        11 execve("/nowhere/cc", ["cc"], 0x7) = -1 ENOENT (No such file or directory)
        11 execve("./cc", ["cc"], 0x7 <unfinished ...>
        10 <... vfork resumed>) = 11
        11 <... execve resumed>) = 0
        11 clone3({flags=CLONE_VM|CLONE_THREAD, stack=0x7}, 88) = 12
        12 open("/a.c", O_RDONLY) = 3
        11 +++ exited with 0 +++
        10 fork() = 11
        11 open("/b", O_RDONLY) = 3
        """))
        .containsExactly(
            "p10 /bin/sh /bin/sh",
            "p11 /bin/sh /work/script",
            "p11 /work/cc /work/cc",
            "p11 /work/cc /a.c",
            "p11 /bin/sh /b");
  }

  @Test
  void readsStandardErrorWhereTheFirstProcessHasAPidOnlyAtTimes() {
    assertThat(
            accesses(
                """
        execve("/bin/sh", ["sh"], 0x7 /* 3 vars */) = 0
        clone(child_stack=NULL, flags=SIGCHLDstrace: Process 11 attached
        , child_tidptr=0x7) = 11
        [pid    10] open("/a", O_RDONLY) = 3
        [pid    11] execve("/bin/ls", ["ls"], 0x7) = 0
        [pid    11] +++ exited with 0 +++
        --- SIGCHLD {si_signo=SIGCHLD} ---
        open("/b", O_RDONLY) = 3
        """))
        .containsExactly(
            "p0 /bin/sh /bin/sh", "p0 /bin/sh /a", "p11 /bin/ls /bin/ls", "p0 /bin/sh /b");
  }

  @Test
  void aClockWithoutADatePassesMidnight() {
    String log = "23:59:59 open(\"/a\", O_RDONLY) = 3\n00:00:01 open(\"/b\", O_RDONLY) = 3\n";
    assertThat(Read.text(log, Read.options().date(LocalDate.of(2026, 1, 5))).events())
        .extracting(Event::time)
        .containsExactly(Read.micros("2026-01-05T23:59:59Z"), Read.micros("2026-01-06T00:00:01Z"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-f",
        "-f -ttt -y",
        "-f -tt -T -yy",
        "-f -r -xx",
        "-f -t -r -i -n",
        "-f -Y -qq",
        "-f -C"
      })
  void readsWhatStraceReallyWrites(String options, @TempDir Path temporary) throws Exception {
    Path directory = Files.createDirectories(temporary.toRealPath().resolve("a b"));
    Path file = Files.writeString(directory.resolve("c\"d>"), "");
    Path log = temporary.resolve("log");
    List<String> command = new ArrayList<>(List.of(Needs.program("strace").toString()));
    command.addAll(List.of(options.split(" ", -1)));
    command.addAll(
        List.of(
            "/bin/sh", "-c", "cd \"$0\" && /bin/cat c* | /bin/cat; true", directory.toString()));
    assertThat(new ProcessBuilder(command).redirectError(log.toFile()).start().waitFor()).isZero();

    Read read = Read.files(Read.options().strict(true), log);

    assertThat(read.events())
        .extracting(Event::program, Event::resource)
        .containsOnlyOnce(tuple("/bin/cat", file.toString()));
    assertThat(Set.copyOf(read.sessions())).hasSize(3);
  }
}
