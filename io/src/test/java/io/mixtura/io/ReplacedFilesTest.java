package io.mixtura.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Files of other users, and mounted ones. Only root can set these up. */
@EnabledOnOs(OS.LINUX)
class ReplacedFilesTest {
  private static final int OWNER = 4001;
  private static final int GROUP = 4002;
  private static final int COLLEAGUE = 4003;

  @TempDir Path directory;
  private Path file;

  /** Checks a file as a command does before its work, and then writes it. */
  public static final class Saver {
    private Saver() {}

    public static void main(String[] arguments) throws IOException {
      Path file = Path.of(arguments[0]);
      try {
        AtomicFiles.checkWritable(file);
      } catch (IOException refused) {
        System.out.print(refused.getMessage());
        return;
      }
      AtomicFiles.write(file, out -> out.write("new".getBytes(UTF_8)));
    }
  }

  @BeforeEach
  void makeAnotherUsersFile() throws Exception {
    file = Files.writeString(directory.resolve("a model"), "old");
    assumeThat(works(List.of("chown", OWNER + ":" + GROUP, "" + file))).as("root").isTrue();
    Files.setAttribute(file, "unix:mode", 0660);
    Files.setAttribute(directory, "unix:mode", 0777);
  }

  @Test
  void rootKeepsTheOwnerAndTheGroup() throws IOException {
    AtomicFiles.write(file, out -> out.write('x'));
    assertFile("x", OWNER);
  }

  @Test
  void aMemberOfTheGroupKeepsTheGroup() throws Exception {
    assertThat(save(as(COLLEAGUE, GROUP))).isEmpty();
    assertFile("new", COLLEAGUE);
  }

  @Test
  void aGroupThatWouldLoseItsAccessIsFoundEarly() throws Exception {
    assertThat(save(as(OWNER, OWNER))).contains("group " + GROUP);
    assertFile("old", OWNER);
  }

  @Test
  void aStickyDirectoryIsFoundEarlyAndStopsOnlyOthers() throws Exception {
    Files.setAttribute(directory, "unix:mode", 01777);
    assertThat(save(as(COLLEAGUE, GROUP))).contains("only its owner");
    assertFile("old", OWNER);
    assertThat(save(as(OWNER, GROUP))).isEmpty();
    assertFile("new", OWNER);
  }

  @Test
  void aBindMountedFileIsFoundEarly() throws Exception {
    // The mount lies in a namespace of its own, and ends with the process.
    String script = "mount --bind \"$0\" \"$0\" && exec \"$@\"";
    assertThat(save(List.of("unshare", "--mount", "sh", "-c", script, "" + file)))
        .contains("a model", "mount its directory");
    assertFile("old", OWNER);
  }

  private void assertFile(String content, int owner) throws IOException {
    assertThat(file).hasContent(content);
    assertThat(Files.readAttributes(file, "unix:uid,gid,mode"))
        .containsEntry("uid", owner)
        .containsEntry("gid", GROUP)
        .containsEntry("mode", 0100660);
    try (Stream<Path> files = Files.list(directory)) {
      assertThat(files).containsExactly(file);
    }
  }

  /** The user needs the class path, which may lie in root's home, so it may read any file. */
  private static List<String> as(int user, int group) {
    return List.of(
        "setpriv",
        "--reuid=" + user,
        "--regid=" + user,
        "--groups=" + group,
        "--inh-caps=+dac_read_search",
        "--ambient-caps=+dac_read_search");
  }

  /** Runs the saver under a wrapper, and returns its refusal. */
  private String save(List<String> wrapper) throws IOException, InterruptedException {
    assumeThat(works(Stream.concat(wrapper.stream(), Stream.of("true")).toList())).isTrue();
    List<String> command = new ArrayList<>(wrapper);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:-UsePerfData", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Saver.class.getName(), file.toString()));
    Process process = new ProcessBuilder(command).start();
    String refusal = new String(process.getInputStream().readAllBytes(), UTF_8);
    String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(errors).isZero();
    return refusal;
  }

  private static boolean works(List<String> command) throws InterruptedException {
    try {
      return new ProcessBuilder(command).start().waitFor() == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }
}
