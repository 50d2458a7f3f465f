package org.entasis.formats.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.batik.transcoder.TranscoderException;
import org.apache.batik.transcoder.TranscoderInput;
import org.apache.batik.transcoder.TranscoderOutput;
import org.apache.batik.transcoder.image.ImageTranscoder;
import org.entasis.formats.cad.internal.SvgFormat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Drawings written from SVG's specification, on a page of 100 × 100, and random ones beside Batik.
 */
class SvgRulesTest {
  private static final String PLATE = "<rect id='plate' width='80' height='50'/>";
  private static final String SQUARE = " x='10' y='10' width='10' height='10'";
  private static final String FRAME = " d='M0 0h40v40h-40z M10 10h10v10h-10z'";

  private static Sample svg(String name, String content, Object expected, String... only) {
    return Sample.of(
        name,
        new SvgFormat(),
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' width='100' height='100'>"
            + content
            + "</svg>",
        expected,
        only);
  }

  static Stream<Sample> paints() {
    String ten = "<rect class='a b' id='c' x='85' width='10' height='10'/>";
    return Stream.of(
        svg("a white hole", PLATE + "<rect fill='#FFF'" + SQUARE + "/>", 3900),
        svg(
            "a hole that is painted over",
            PLATE
                + "<rect fill='rgb(100%,100%,100%)'"
                + SQUARE
                + "/><rect width='15' height='50' fill='red'/>",
            3950),
        svg(
            "white with black lines",
            "<g fill='white' stroke='black'>" + PLATE + "<rect" + SQUARE + "/></g>",
            3900),
        svg("only white", "<g fill='white'>" + PLATE + "</g>", 4000),
        svg("a grey page", "<rect width='100%' height='100%' fill='#eee'/>" + PLATE, 4000),
        svg(
            "a part that fills the page",
            "<rect width='100' height='100'/><rect fill='white'" + SQUARE + "/>",
            9900),
        svg("an inherited rule", "<g fill-rule='evenodd'><path" + FRAME + "/></g>", 1500),
        svg("the default rule", "<path" + FRAME + "/>", 1600),
        svg(
            "an id beats a class",
            "<style>#c{display:inline} .a.b{display:none}</style>" + PLATE + ten,
            4100),
        svg(
            "what is important beats a style",
            "<style><![CDATA[svg > g rect {fill: none !important}]]></style>"
                + PLATE
                + "<g><a style='fill:red'>"
                + ten
                + "</a></g>",
            4000),
        svg(
            "a child shows again",
            "<g visibility='hidden'>"
                + PLATE
                + ten.replace("/>", " visibility='visible'/>")
                + "</g>",
            100),
        svg("no opacity", PLATE + "<g opacity='0'>" + ten + "</g>", 4000),
        svg(
            "hidden but chosen",
            PLATE + "<g id='more' display='none'>" + ten + "</g>",
            100,
            "more"),
        svg("no such id", PLATE, "plate", "plat"));
  }

  static Stream<Sample> places() {
    return Stream.of(
        svg("units", "<rect width='0.5in' height='2em' font-size='12pt'/>", 48 * 32),
        svg(
            "a nested viewport clips",
            "<svg x='10' width='20' height='30'>" + PLATE + "</svg>",
            600),
        svg(
            "a slice",
            "<svg width='40' height='20' viewBox='0 0 10 10' preserveAspectRatio='xMinYMax slice'><path d='M0 0V10H10z'/></svg>",
            600),
        svg(
            "a clip in the box's units",
            "<clipPath id='k' clipPathUnits='objectBoundingBox'><rect width='.5' height='.5'/></clipPath><g clip-path='url(#k)'>"
                + PLATE
                + "</g>",
            1000),
        svg(
            "a grey mask",
            "<mask id='m'><rect width='9' height='9' fill='gray'/></mask><g mask='url(#m)'>"
                + PLATE
                + "</g>",
            "greys"),
        svg("a filter", "<g filter='url(#f)'>" + PLATE + "</g>", "filter"),
        svg("another file", "<use href='other.svg#a'/>", "other.svg#a"),
        svg(
            "a selector that is not read",
            "<style>rect:nth-child(2){display:none}</style>" + PLATE,
            "nth-child"),
        svg(
            "a switch",
            "<switch><rect requiredExtensions='x' width='9' height='9'/>"
                + PLATE
                + "<rect x='85' width='9' height='9'/></switch>",
            4000),
        svg(
            "off the page",
            PLATE + "<rect x='200' width='9' height='9'/><rect x='90' width='20' height='10'/>",
            4100),
        svg(
            "an origin",
            "<rect width='60' height='10' style='transform: scale(2, 1); transform-origin: 100% 0'/>",
            200),
        svg(
            "a dashed circle",
            "<g fill='none' stroke='red'>"
                + PLATE
                + "<circle cx='30' cy='25' r='9' stroke-dasharray='2 1'/></g>",
            4000));
  }

  @ParameterizedTest
  @MethodSource({"paints", "places"})
  void eachReadsAsTheSpecificationSays(Sample sample) {
    sample.check();
  }

  @Test
  void aFewRandomDrawingsFillWhatARendererPaints() throws TranscoderException {
    compare(8);
  }

  @Test
  @Tag("acceptance")
  void twoHundredDo() throws TranscoderException {
    compare(200);
  }

  private void compare(int count) throws TranscoderException {
    double worst = 0;
    for (int seed = 0; seed < count; seed++) {
      Sample sample =
          svg("seed " + seed, RandomSvg.content(new Random(new Random(seed).nextLong())), 0);
      double painted = painted(sample.bytes());
      double error = Math.abs(sample.read().surface().volume() / painted - 1);
      assertTrue(error < 0.005, error + " in " + new String(sample.bytes(), UTF_8));
      worst = Math.max(worst, error);
    }
    System.out.println("The largest difference from Batik is " + worst);
  }

  private static double painted(byte[] drawing) throws TranscoderException {
    BufferedImage picture = new BufferedImage(1000, 1000, BufferedImage.TYPE_INT_ARGB);
    ImageTranscoder renderer =
        new ImageTranscoder() {
          @Override
          public BufferedImage createImage(int width, int height) {
            return picture;
          }

          @Override
          public void writeImage(BufferedImage image, TranscoderOutput output) {}
        };
    renderer.addTranscodingHint(ImageTranscoder.KEY_WIDTH, 1000f);
    renderer.addTranscodingHint(ImageTranscoder.KEY_BACKGROUND_COLOR, java.awt.Color.WHITE);
    renderer.transcode(new TranscoderInput(new ByteArrayInputStream(drawing)), null);
    // Its masks let only 253 parts of 255 through, so pixels are counted and not weighed.
    return Arrays.stream(picture.getRGB(0, 0, 1000, 1000, null, 0, 1000))
            .filter(pixel -> (pixel & 255) < 128)
            .count()
        / 100.0;
  }
}
