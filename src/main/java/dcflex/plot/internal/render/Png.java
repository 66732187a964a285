package dcflex.plot.internal.render;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import dcflex.internal.Provenance;
import dcflex.plot.internal.layout.Drawing;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;

/** Draws a chart as dots. */
public final class Png {
  private static final double SCALE = 1.5;

  /** A file begins with its signature and its header chunk, which take this many bytes. */
  private static final int HEADER_BYTES = 33;

  private Png() {}

  public static byte[] of(Drawing drawing) {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    SVGDocument document =
        Objects.requireNonNull(
            new SVGLoader()
                .load(
                    new ByteArrayInputStream(Svg.of(drawing).getBytes(StandardCharsets.UTF_8)),
                    null,
                    LoaderContext.createDefault()));
    BufferedImage image =
        new BufferedImage(
            (int) (drawing.width() * SCALE),
            (int) (drawing.height() * SCALE),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.scale(SCALE, SCALE);
    document.render(null, canvas);
    canvas.dispose();
    try {
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      ImageIO.write(image, "png", png);
      return png.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The picture with its provenance in an iTXt chunk. */
  public static byte[] of(Drawing drawing, Provenance provenance) {
    byte[] plain = of(drawing);
    // The zeros end the keyword, and say that the text is not compressed and has no language.
    byte[] chunk =
        ("iTXt" + Provenance.NAME + "\0".repeat(5) + provenance).getBytes(StandardCharsets.UTF_8);
    CRC32 checksum = new CRC32();
    checksum.update(chunk);
    return ByteBuffer.allocate(plain.length + chunk.length + 2 * Integer.BYTES)
        .put(plain, 0, HEADER_BYTES)
        .putInt(chunk.length - "iTXt".length())
        .put(chunk)
        .putInt((int) checksum.getValue())
        .put(plain, HEADER_BYTES, plain.length - HEADER_BYTES)
        .array();
  }
}
