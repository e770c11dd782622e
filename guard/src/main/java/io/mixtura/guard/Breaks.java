package io.mixtura.guard;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.util.ArrayList;
import java.util.List;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;

/** Asks japicmp for the changes that break a release's binary or source compatibility. */
final class Breaks {
  private Breaks() {}

  /** Describes each broken type. In japicmp's lines, ! marks a binary break and * a source one. */
  static List<String> between(Library released, Library current) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(released.classPath());
    options.setNewClassPath(current.classPath());
    List<JApiClass> types =
        new JarArchiveComparator(options).compare(archive(released), archive(current));
    // The comparison keeps hidden constructors, whatever its access modifier.
    new OutputFilter(visibleMembers()).filter(types);
    return types.stream()
        .filter(type -> type.getOldClass().filter(Breaks::isApi).isPresent())
        .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
        .map(type -> type.getFullyQualifiedName() + " breaks " + released.version() + changes(type))
        .toList();
  }

  private static Options visibleMembers() {
    Options options = Options.newDefault();
    options.setAccessModifier(AccessModifier.PROTECTED);
    return options;
  }

  private static JApiCmpArchive archive(Library library) {
    return new JApiCmpArchive(library.jar().toFile(), library.version());
  }

  /** Unlike japicmp, knows that a public type inside a hidden one is hidden. */
  private static boolean isApi(CtClass type) {
    try {
      CtClass outer = type.getDeclaringClass();
      return (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers()))
          && (outer == null ? !Library.isInternal(type.getPackageName()) : isApi(outer));
    } catch (NotFoundException incompleteJar) {
      throw new IllegalStateException(incompleteJar);
    }
  }

  private static String changes(JApiClass type) {
    String report =
        new StdoutOutputGenerator(visibleMembers(), new ArrayList<>(List.of(type))).generate();
    StringBuilder marked = new StringBuilder();
    report
        .lines()
        .map(String::strip)
        .filter(line -> line.matches("[-+*=]{3}[!*] .*"))
        .forEach(line -> marked.append("\n  ").append(line));
    return marked.toString();
  }
}
