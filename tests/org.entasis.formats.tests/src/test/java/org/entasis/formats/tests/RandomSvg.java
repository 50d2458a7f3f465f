package org.entasis.formats.tests;

import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Black and white shapes within a page of 100 × 100, under groups, clones, styles, clips and masks.
 */
record RandomSvg(Random random) {
  static String content(Random random) {
    RandomSvg drawing = new RandomSvg(random);
    return "<style>.off{display:none} g .odd{fill-rule:evenodd} .pale{fill:#fff} #top>.pale{fill:#000}</style><defs>"
        + drawing.shape("id='one'")
        + "<symbol id='two' viewBox='10 10 70 50' preserveAspectRatio='"
        + drawing.any("none", "xMidYMid", "xMinYMax slice", "xMaxYMin meet")
        + "'>"
        + drawing.shape("")
        + "</symbol>"
        + "<clipPath id='clip'>"
        + drawing.shape("clip-rule='evenodd'")
        + drawing.shape("")
        + "</clipPath>"
        + "<mask id='mask'><rect width='100' height='100' fill='white'/>"
        + drawing.shape("")
        + "</mask></defs>"
        + "<g id='top'>"
        + drawing.items(0)
        + "</g><rect x='2' y='80' width='30' height='15'/>";
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Each # becomes a coordinate, and each ~ a size. */
  private String filled(String template) {
    return Pattern.compile("[#~]")
        .matcher(template)
        .replaceAll(
            mark ->
                String.valueOf(
                    mark.group().equals("#") ? random.nextInt(10, 90) : random.nextInt(5, 40)));
  }

  private String shape(String attributes) {
    return filled(
            any(
                "<rect x='#' y='#%' width='~%' height='~' rx='~'",
                "<rect x='#' y='#' width='~pt' height='~' rx='~' ry='4'",
                "<circle cx='#' cy='#' r='~%'",
                "<ellipse cx='#' cy='#' rx='~' ry='~'",
                "<polygon points='#,# #,# #,# #,# #,# #,#'",
                "<polyline points='# # # # # # # #'",
                "<path d='M# # C# # # # # # S# # # # L# # z M# # h~ v-~ z'",
                "<path d='M# # Q# # # # T# # l-~ ~'",
                "<path d='M# # A~ ~ # 1 0 # # a~ ~ 0 0 1 ~ -~ V#'"))
        + " "
        + attributes
        + "/>";
  }

  private String items(int depth) {
    return IntStream.range(0, random.nextInt(2, 5))
        .mapToObj(
            i -> {
              String attributes =
                  filled(
                          any(
                              "",
                              "",
                              "transform='rotate(# 50 50)'",
                              "transform='translate(~ -~) scale(0.# 0.9)'",
                              "transform='matrix(-1 0.~ 0 0.# 100 0) skewX(~)'"))
                      + " "
                      + any(
                          "",
                          "",
                          "",
                          "class='off'",
                          "class='odd'",
                          "class='pale odd'",
                          "fill='white'",
                          "style='fill:black'",
                          "visibility='hidden'",
                          "visibility='visible'",
                          "clip-path='url(#clip)'",
                          "mask='url(#mask)'");
              int kind = random.nextInt(depth < 2 ? 8 : 6);
              return kind < 4
                  ? shape(attributes)
                  : kind < 6
                      ? "<use xlink:href='#"
                          + any("one", "two")
                          + filled("' x='~' y='~' width='#' height='#' ")
                          + attributes
                          + "/>"
                      : "<g " + attributes + ">" + items(depth + 1) + "</g>";
            })
        .collect(Collectors.joining());
  }
}
