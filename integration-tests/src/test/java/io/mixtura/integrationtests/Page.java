package io.mixtura.integrationtests;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** A Markdown page's Java blocks, links and headings. */
final class Page {
  private static final Pattern FROM = Pattern.compile("<!--\\s*from:\\s*(\\S+)\\s*-->");
  private static final Pattern HTML_LINK = Pattern.compile("(?:href|src)=\"([^\"]*)\"");
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:.*");
  private static final Parser PARSER =
      Parser.builder()
          .extensions(List.of(TablesExtension.create()))
          .includeSourceSpans(IncludeSourceSpans.BLOCKS)
          .build();

  /** A block of Java whose first line of code has this number, counted from 1. */
  record Sample(int line, String code) {}

  private final Path file;
  private final List<Node> nodes;

  Page(Path file) throws IOException {
    this.file = file;
    this.nodes = descendants(PARSER.parse(Files.readString(file)));
  }

  /** Returns the blocks that are meant to be run. */
  List<Sample> samples() {
    return javaBlocks().stream()
        .filter(block -> source(block).isEmpty())
        .map(block -> new Sample(line(block), block.getLiteral()))
        .toList();
  }

  /** Describes each excerpt that its source file does not contain, white space aside. */
  List<String> staleExcerpts(Path root) throws IOException {
    List<String> stale = new ArrayList<>();
    for (FencedCodeBlock block : javaBlocks()) {
      Optional<String> source = source(block);
      if (source.isEmpty()) {
        continue;
      }
      Path path = root.resolve(source.get());
      if (!Files.isRegularFile(path) || !source.get().matches(".*src/\\w+/java/.*\\.java")) {
        stale.add("line " + line(block) + ": " + source.get() + " is no compiled source file");
      } else if (!squeeze(Files.readString(path)).contains(squeeze(block.getLiteral()))) {
        stale.add("line " + line(block) + ": " + source.get() + " does not contain this block");
      }
    }
    return stale;
  }

  /** Returns the relative links that lead to no file, or to no heading of a page. */
  List<String> brokenLinks() throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : links()) {
      if (SCHEME.matcher(link).matches()) {
        continue;
      }
      URI uri = URI.create(link.replace(" ", "%20"));
      Path target = uri.getPath().isEmpty() ? file : file.resolveSibling(uri.getPath());
      boolean toHeading = uri.getFragment() != null && target.toString().endsWith(".md");
      if (link.startsWith("/")
          || !Files.exists(target)
          || (toHeading && !new Page(target).anchors().contains(uri.getFragment()))) {
        broken.add(link);
      }
    }
    return broken;
  }

  private List<String> links() {
    List<String> links = new ArrayList<>();
    for (Node node : nodes) {
      if (node instanceof Link link) {
        links.add(link.getDestination());
      } else if (node instanceof Image image) {
        links.add(image.getDestination());
      } else if (node instanceof HtmlBlock || node instanceof HtmlInline) {
        HTML_LINK.matcher(literal(node)).results().forEach(match -> links.add(match.group(1)));
      }
    }
    return links;
  }

  /** Returns the headings' anchors by GitHub's rule. */
  private Set<String> anchors() {
    Set<String> anchors = new HashSet<>();
    for (Node node : nodes) {
      if (node instanceof Heading) {
        String anchor =
            String.join("", descendants(node).stream().map(Page::literal).toList())
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                .replace(' ', '-');
        String unique = anchor;
        for (int repeat = 1; !anchors.add(unique); repeat++) {
          unique = anchor + "-" + repeat;
        }
      }
    }
    return anchors;
  }

  private List<FencedCodeBlock> javaBlocks() {
    return nodes.stream()
        .filter(node -> node instanceof FencedCodeBlock block && block.getInfo().equals("java"))
        .map(FencedCodeBlock.class::cast)
        .toList();
  }

  private static Optional<String> source(FencedCodeBlock block) {
    Matcher from = FROM.matcher(block.getPrevious() instanceof HtmlBlock html ? literal(html) : "");
    return from.find() ? Optional.of(from.group(1)) : Optional.empty();
  }

  private static int line(FencedCodeBlock block) {
    return block.getSourceSpans().get(0).getLineIndex() + 2;
  }

  private static String literal(Node node) {
    if (node instanceof Text text) {
      return text.getLiteral();
    } else if (node instanceof Code code) {
      return code.getLiteral();
    } else if (node instanceof HtmlBlock html) {
      return html.getLiteral();
    }
    return node instanceof HtmlInline html ? html.getLiteral() : "";
  }

  private static String squeeze(String text) {
    return text.replaceAll("\\s+", "");
  }

  private static List<Node> descendants(Node parent) {
    List<Node> found = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      found.add(child);
      found.addAll(descendants(child));
    }
    return found;
  }
}
