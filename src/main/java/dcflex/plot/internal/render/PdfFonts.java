package dcflex.plot.internal.render;

import dcflex.InputException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.text.Bidi;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * The fonts that one PDF embeds. Text is set in Liberation Sans, which comes with PDFBox and has
 * the widths of Arial. A character that it lacks is taken from the TrueType fonts that are
 * installed.
 */
final class PdfFonts implements Closeable {
  private static final String SHIPPED =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  /** Neighbouring characters in one font. */
  record Run(PDType0Font font, String text) {}

  private record Embedded(TrueTypeFont glyphs, PDType0Font font) {}

  private final PDDocument document;
  private final List<Embedded> embedded = new ArrayList<>();
  private final List<Closeable> opened = new ArrayList<>();

  PdfFonts(PDDocument document) throws IOException {
    this.document = document;
    try (InputStream file = Objects.requireNonNull(PDDocument.class.getResourceAsStream(SHIPPED))) {
      TrueTypeFont shipped = new TTFParser().parse(new RandomAccessReadBuffer(file));
      opened.add(shipped);
      embed(shipped);
    }
  }

  /** A label's text, cut wherever the font changes. */
  List<Run> runs(String label) throws IOException {
    // PDFBox sets one glyph after another, so accents are joined to their letters beforehand.
    String text = Normalizer.normalize(label, Normalizer.Form.NFC).replaceAll("\\p{Cntrl}", " ");
    if (Bidi.requiresBidi(text.toCharArray(), 0, text.length())) {
      throw new InputException(
          "The label '%s' reads from right to left, which the PDF cannot show. Save the chart as SVG."
              .formatted(text));
    }
    List<Run> runs = new ArrayList<>();
    for (int character : text.codePoints().toArray()) {
      PDType0Font font = fontFor(character, text);
      boolean continues = !runs.isEmpty() && runs.get(runs.size() - 1).font.equals(font);
      String before = continues ? runs.remove(runs.size() - 1).text : "";
      runs.add(new Run(font, before + Character.toString(character)));
    }
    return runs;
  }

  private PDType0Font fontFor(int character, String label) throws IOException {
    for (Embedded each : embedded) {
      if (has(each.glyphs, character)) {
        return each.font;
      }
    }
    for (File file : installed()) {
      try {
        TrueTypeFont font = open(file);
        if (has(font, character)) {
          return embed(font);
        }
      } catch (IOException | UnsupportedOperationException unusable) {
        // The file is damaged, is no TrueType font, or forbids embedding. Another may serve.
      }
    }
    throw new InputException(
        "No installed TrueType font has the character '%s' (U+%04X) of the label '%s'. Install one that has it, or save the chart as SVG."
            .formatted(Character.toString(character), character, label));
  }

  /** Sans-serif fonts come first, and among them the plain ones, whose names are shortest. */
  private static List<File> installed() {
    return new FontFileFinder()
        .find().stream()
            .map(File::new)
            .filter(file -> file.getName().matches("(?i).*\\.tt[fc]"))
            .sorted(
                Comparator.comparing((File file) -> !file.getName().matches("(?i).*(sans|arial).*"))
                    .thenComparing(file -> file.getName().length())
                    .thenComparing(File::getName))
            .toList();
  }

  /** The font in a file, or the first of a collection. */
  private TrueTypeFont open(File file) throws IOException {
    List<TrueTypeFont> fonts = new ArrayList<>();
    if (file.getName().matches("(?i).*\\.ttc")) {
      TrueTypeCollection collection = new TrueTypeCollection(file);
      opened.add(collection);
      collection.processAllFonts(fonts::add);
    } else {
      fonts.add(new TTFParser().parse(new RandomAccessReadBufferedFile(file)));
      opened.addAll(fonts);
    }
    return fonts.get(0);
  }

  private static boolean has(TrueTypeFont font, int character) throws IOException {
    return font.getUnicodeCmapLookup().getGlyphId(character) > 0;
  }

  private PDType0Font embed(TrueTypeFont glyphs) throws IOException {
    // A ligature would hide its letters from a search.
    glyphs.setEnableGsub(false);
    PDType0Font font = PDType0Font.load(document, glyphs, true);
    embedded.add(new Embedded(glyphs, font));
    return font;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(opened.toArray(Closeable[]::new));
  }
}
