package dcflex.notebook;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.util.regex.Pattern;

/** Looks at interactive plots on a page. */
final class Plotted {
  /** Finds the texts of each of our own plots that leave it or overlap another. */
  private static final String CLASHES =
      """
      [...document.querySelectorAll(".js-plotly-plot .svg-container:has(.annotation)")].flatMap(plot => {
        const frame = plot.getBoundingClientRect();
        const texts = [...plot.querySelectorAll("text")].filter(text => text.textContent.trim())
          .map(text => [text.textContent, text.getBoundingClientRect()]);
        const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
          && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
        return texts.filter(([, box], i) => box.left < frame.left || box.right > frame.right || box.top < frame.top
          || box.bottom > frame.bottom || texts.slice(0, i).some(([, other]) => overlap(box, other))).map(([text]) => text);
      })
      """;

  private Plotted() {}

  /**
   * Scrolls to each chart until it is interactive, and returns the texts that are cut or covered.
   */
  static Object clashes(Page page) {
    for (Locator picture : page.locator("img[alt='Chart']").all()) {
      picture.evaluate("element => element.scrollIntoView()");
      assertThat(picture).isHidden();
    }
    return page.evaluate(CLASHES);
  }

  /** Points at 2 hours, 365 times a year, in the third heat map. */
  static void hoverOverFigure1(Page page, Locator figure) {
    // The colour bar and the two keys of the legend are drawn as heat maps too, and come first.
    Locator map = figure.locator(".hm image").nth(5);
    map.scrollIntoViewIfNeeded();
    page.waitForTimeout(1000);
    BoundingBox box = map.boundingBox();
    page.mouse()
        .move(
            box.x + box.width / 16,
            box.y + box.height * 9 / 16,
            new Mouse.MoveOptions().setSteps(3));
    assertThat(figure.locator(".hovertext"))
        .containsText(Pattern.compile("2 h x 365 a year.*flexibility 0\\.\\d+.*interval"));
  }
}
