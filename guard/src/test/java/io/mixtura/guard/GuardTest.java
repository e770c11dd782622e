package io.mixtura.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs both checks on two versions of a library whose one source file declares the type A. */
class GuardTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public class A { public void f() {} }        | public class A {}
          public class A { protected void f() {} }     | public class A { void f() {} }
          public class A { public void f() {} }        | public class A { public void f() throws Exception {} }
          public class A {}                            | public final class A {}
          public class A {}                            | class A {}
          public class A { protected A(int x) {} }     | public class A { A(int x) {} }
          public final class A {}                      | public final class A { private A() {} }
          public class A { public enum B { X } }       | public class A { public enum B { Y } }
          public interface A {}                        | public interface A { void f(); }
          public abstract class A {}                   | public abstract class A { protected abstract void f(); }
          public interface A { Comparable<Long> f(); } | public interface A { Comparable<Byte> f(); }
          public class A extends B {} class B { public void f() {} } | public class A extends B {} class B {}
          """)
  void aBreakIsFound(String before, String after) throws IOException {
    assertThat(Breaks.between(build("1", "lib", before), build("2", "lib", after)))
        .singleElement()
        .asString()
        .matches("(?s)lib\\.A\\S* breaks 1.*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public interface A {}            | public interface A { default void f() {} }
          public enum A { X }              | public enum A { X, Y }
          public class A { void f() {} }   | public class A {}
          interface A { enum B { X } }     | class A {}
          public class A { int x; }        | public class A {}
          public class A { A(int x) {} }   | public class A { A(long x) {} }
          public class A { private A(Comparable<Long> x) {} }       | public class A { private A(Comparable<Byte> x) {} }
          public class A extends B {} class B { B() {} B(int x) {} } | public class A extends B {} class B {}
          """)
  void additionsAndHiddenChangesAreNoBreak(String before, String after) throws IOException {
    assertThat(Breaks.between(build("1", "lib", before), build("2", "lib", after))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A {}                     | public class A { public int x; }                    | lib.A
          public class A {}              | public class A { protected int x; }                 | lib.A#x
          public class A {}              | public class A { public A(int x) {} }               | lib.A#A(int)
          public class A {}              | public class A { public enum B { X } }              | lib.A.B
          public class A { void f() {} } | public class A { public void f() {} }               | lib.A#f()
          public enum A { X }            | public enum A { X, Y }                              | lib.A#Y
          public interface A { void f(); } | public interface A { void f(); void f(int x); }   | lib.A#f(int)
          public interface A {}          | /** @since 2 */ public interface A { void f(); }    | lib.A#f()
          public interface A {}          | public interface A { /** @since 1 */ void f(); }    | lib.A#f()
          public interface A {}          | public interface A extends B {} interface B { void f(); } | lib.A#f()
          """)
  void newApiWithoutItsTagIsFound(String before, String after, String name) throws IOException {
    assertThat(SinceTags.missing(build("1", "lib", before), build("2", "lib", after)))
        .containsExactly(name + " is new; add @since 2 to its Javadoc");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A {}            | /** @since 2 */ public class A { public enum B { X } }
          public interface A {} | public interface A { /** @since 2 */ void f(); }
          public class A {}     | public class A { void f() {} }
          class A {}            | class A { public enum B { X } }
          public interface A extends Comparable<A> {} | public interface A extends Comparable<A> { int compareTo(A a); }
          public interface A { void f(int[] x); }     | public interface A { void f(int... x); }
          """)
  void taggedHiddenAndInheritedMembersPass(String before, String after) throws IOException {
    assertThat(SinceTags.missing(build("1", "lib", before), build("2", "lib", after))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lib.internal", "lib.internal.em.steps"})
  void internalPackagesAreNoApi(String name) throws IOException {
    Library released = build("1", name, "public interface A { void f(); }");
    Library current = build("2", name, "public interface A { void g(); }");
    assertThat(Breaks.between(released, current)).isEmpty();
    assertThat(SinceTags.missing(released, current)).isEmpty();
  }

  @Test
  void theTypesOfANewModuleAreNew() throws IOException {
    Library absent = Library.in(folder, "1", "absent");
    assertThat(SinceTags.missing(absent, build("2", "lib", "public class A {}")))
        .containsExactly("lib.A is new; add @since 2 to its Javadoc");
  }

  private Library build(String version, String packageName, String code) throws IOException {
    Path sources = folder.resolve(version).resolve("sources");
    Path classes = folder.resolve(version).resolve("classes");
    Path jar = folder.resolve(version).resolve("lib.jar");
    Path file = sources.resolve(packageName.replace('.', '/')).resolve("A.java");
    Files.createDirectories(file.getParent());
    Files.writeString(file, "package " + packageName + "; " + code);
    run("javac", "-proc:none", "-d", classes.toString(), file.toString());
    run("jar", "-cf", jar.toString(), "-C", classes.toString(), ".");
    return new Library(version, sources, jar, List.of());
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
