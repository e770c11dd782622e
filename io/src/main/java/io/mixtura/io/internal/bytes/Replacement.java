package io.mixtura.io.internal.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;

/** What it takes on Unix for a new file to take an old one's place unnoticed. */
final class Replacement {
  private static final Path MOUNTS = Path.of("/proc/self/mountinfo");
  private static final int MOUNT_POINT_FIELD = 4;
  private static final int STICKY = 01000;

  private Replacement() {}

  /** Gives a new neighbour the old file's owner, group and permissions, or refuses the old one. */
  static void prepare(Path fresh, Path old) throws IOException {
    if (!Files.exists(old) || !old.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return;
    }
    if (isMountPoint(old.toRealPath())) {
      throw new IOException(
          "it is mounted as a single file, which cannot be replaced whole; mount its directory"
              + " instead, or choose another name");
    }
    int mode = number(old, "mode");
    boolean groupMatters = (mode >> 3 & 7) != (mode & 7);
    if (!copy("gid", old, fresh) && groupMatters) {
      throw new IOException(
          ("its group " + number(old, "gid") + " is not one of yours, so a new file could not keep")
              + " it; change the group, or choose another name");
    }
    Files.getFileAttributeView(fresh, PosixFileAttributeView.class, NOFOLLOW_LINKS)
        .setPermissions(Files.getPosixFilePermissions(old));
    // Only root can give a file away. Others may replace a shared one, unless it lies as in /tmp.
    Path directory = old.resolveSibling(".");
    if (!copy("uid", old, fresh)
        && (number(directory, "mode") & STICKY) != 0
        && number(directory, "uid") != number(fresh, "uid")) {
      throw new IOException("only its owner may replace it in that directory; choose another name");
    }
  }

  /** Copies an attribute if this user may, and returns whether the files then agree. */
  private static boolean copy(String attribute, Path from, Path to) throws IOException {
    int wanted = number(from, attribute);
    try {
      if (number(to, attribute) != wanted) {
        Files.setAttribute(to, "unix:" + attribute, wanted, NOFOLLOW_LINKS);
      }
      return true;
    } catch (FileSystemException notPermitted) {
      return false;
    }
  }

  private static int number(Path file, String attribute) throws IOException {
    return (Integer) Files.getAttribute(file, "unix:" + attribute);
  }

  /** A bind mount may be on its directory's own device, so only Linux's list can tell. */
  private static boolean isMountPoint(Path file) throws IOException {
    if (!Files.isReadable(MOUNTS)) {
      return false;
    }
    String escaped =
        file.toString()
            .replace("\\", "\\134")
            .replace(" ", "\\040")
            .replace("\t", "\\011")
            .replace("\n", "\\012");
    return new String(Files.readAllBytes(MOUNTS), UTF_8)
        .lines()
        .flatMap(line -> Splitter.on(' ').splitToStream(line).skip(MOUNT_POINT_FIELD).limit(1))
        .anyMatch(escaped::equals);
  }
}
