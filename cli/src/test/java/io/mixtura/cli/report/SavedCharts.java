package io.mixtura.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** Reads the files that a page saves, with the JDK's own parsers. */
final class SavedCharts {
  private SavedCharts() {}

  /** Returns the texts of an SVG file, which must hold nothing but shapes and text. */
  static List<String> svgTexts(Path file) throws Exception {
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultNSInstance();
    Document svg = parsers.newDocumentBuilder().parse(file.toFile());
    NodeList all = svg.getElementsByTagName("*");
    assertThat(svg.getDocumentElement().getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(IntStream.range(0, all.getLength()).mapToObj(i -> all.item(i).getNodeName()))
        .isSubsetOf(
            "svg", "g", "defs", "clipPath", "rect", "path", "circle", "polyline", "image", "text");
    NodeList texts = svg.getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(i -> texts.item(i).getTextContent())
        .toList();
  }

  /**
   * Returns the picture in a PNG file, which must state 300 dots per inch and have a white ground.
   */
  static BufferedImage printablePng(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int chunk = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("pHYs");
    CRC32 checksum = new CRC32();
    checksum.update(bytes, chunk, 13);
    assertThat(ByteBuffer.wrap(bytes).getInt(chunk + 4)).isEqualTo(Math.round(300 / 0.0254));
    assertThat(ByteBuffer.wrap(bytes).getInt(chunk + 13)).isEqualTo((int) checksum.getValue());
    BufferedImage image = ImageIO.read(file.toFile());
    assertThat(image.getRGB(0, 0)).isEqualTo(0xffffffff);
    return image;
  }

  static long pixelsOf(BufferedImage image, int rgb) {
    int width = image.getWidth();
    return IntStream.of(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .filter(pixel -> pixel == (0xff000000 | rgb))
        .count();
  }
}
