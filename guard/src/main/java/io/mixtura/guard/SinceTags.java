package io.mixtura.guard;

import com.sun.source.util.JavacTask;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Finds the API that a release lacks and whose Javadoc does not name the present version in a
 * {@code since} tag. The tag of a new type covers its members, and to override a method that the
 * type already inherited adds no API.
 */
final class SinceTags {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();

  private final JavacTask released;
  private final JavacTask current;
  private final String version;
  private final List<String> findings = new ArrayList<>();

  private SinceTags(JavacTask released, JavacTask current, String version) {
    this.released = released;
    this.current = current;
    this.version = version;
  }

  static List<String> missing(Library released, Library current) throws IOException {
    List<Path> sources;
    try (Stream<Path> paths = Files.walk(current.sources())) {
      sources = paths.filter(path -> isApiSource(current, path)).sorted().toList();
    }
    try (StandardJavaFileManager releasedFiles = fileManager();
        StandardJavaFileManager currentFiles = fileManager()) {
      SinceTags tags =
          new SinceTags(
              read(releasedFiles, released, List.of()),
              read(currentFiles, current, sources),
              current.version());
      sources.stream()
          .map(source -> packageOf(current, source))
          .distinct()
          .map(tags.current.getElements()::getPackageElement)
          .flatMap(found -> found.getEnclosedElements().stream())
          .filter(SinceTags::isVisible)
          .forEach(type -> tags.checkType((TypeElement) type));
      return tags.findings;
    }
  }

  private static boolean isApiSource(Library library, Path path) {
    return path.toString().endsWith(".java")
        && !path.endsWith("module-info.java")
        && !Library.isInternal(packageOf(library, path));
  }

  private static String packageOf(Library library, Path source) {
    String folder = library.sources().relativize(source.getParent()).toString();
    return folder.replace(File.separatorChar, '.');
  }

  private static StandardJavaFileManager fileManager() {
    return COMPILER.getStandardFileManager(null, null, StandardCharsets.UTF_8);
  }

  private static JavacTask read(
      StandardJavaFileManager files, Library library, List<Path> sources) {
    List<String> options =
        List.of("-proc:none", "-cp", String.join(File.pathSeparator, library.classPath()));
    return (JavacTask)
        COMPILER.getTask(
            null, files, null, options, null, files.getJavaFileObjectsFromPaths(sources));
  }

  private void checkType(TypeElement type) {
    TypeElement before = released.getElements().getTypeElement(type.getQualifiedName());
    if (before == null || !isVisible(before)) {
      requireTag(type, type.toString());
      return;
    }
    Set<String> known =
        members(released, before)
            .map(member -> signature(released, before, member))
            .collect(Collectors.toSet());
    // What a type inherits from another of the API is checked there.
    for (Element member : members(current, type).toList()) {
      Element owner = Objects.requireNonNull(member.getEnclosingElement());
      if (!owner.equals(type) && isVisible(owner)) {
        continue;
      }
      if (member instanceof TypeElement nested) {
        checkType(nested);
      } else if (!known.contains(signature(current, type, member))) {
        requireTag(member, type + "#" + member);
      }
    }
  }

  private void requireTag(Element element, String name) {
    String comment = current.getElements().getDocComment(element);
    Pattern tag = Pattern.compile("(?m)^\\s*@since\\s+" + Pattern.quote(version) + "(\\s|$)");
    if (comment == null || !tag.matcher(comment).find()) {
      findings.add(name + " is new; add @since " + version + " to its Javadoc");
    }
  }

  private static Stream<? extends Element> members(JavacTask task, TypeElement type) {
    return task.getElements().getAllMembers(type).stream().filter(SinceTags::isVisible);
  }

  /** Returns the name, and a method's erased parameter types as seen from this type. */
  private static String signature(JavacTask task, TypeElement type, Element member) {
    String name = member.getSimpleName().toString();
    Types types = task.getTypes();
    return types.asMemberOf((DeclaredType) type.asType(), member) instanceof ExecutableType method
        ? name
            + method.getParameterTypes().stream().map(types::erasure).map(SinceTags::plain).toList()
        : name;
  }

  /** Sources and class files differ in where they show annotations and variable arity. */
  private static String plain(TypeMirror type) {
    if (type instanceof ArrayType array) {
      return plain(array.getComponentType()) + "[]";
    }
    return type instanceof DeclaredType declared
        ? declared.asElement().toString()
        : type.getKind().toString();
  }

  private static boolean isVisible(Element element) {
    return element.getModifiers().contains(Modifier.PUBLIC)
        || element.getModifiers().contains(Modifier.PROTECTED);
  }
}
