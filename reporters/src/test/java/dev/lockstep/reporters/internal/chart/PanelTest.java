package dev.lockstep.reporters.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** XChart does not tell where it paints a tick, so the pixels are held against what is claimed. */
class PanelTest {

  @Test
  void theTextsOfTicksArePaintedWhereTheyAreSaidToBeAndNowhereElse() throws IOException {
    assertThat(Fonts.available()).isTrue();
    Random random = new Random(1);
    for (int i = 0; i < 40; i++) {
      Picture picture = new Picture(800);
      int height = i % 2 == 0 ? 76 : 280;
      Rectangle area = new Rectangle(200, picture.grow(height + 30), 460, height);
      Axis across = axis(random);
      Axis upwards = axis(random);
      Marks.upright(picture, area, across, upwards);
      BufferedImage image = ImageIO.read(new ByteArrayInputStream(Png.encode(picture)));
      String scales = across.scale() + " " + upwards.scale();
      List<PlacedText> ticks = picture.labels();
      assertThat(ticks).as(scales).hasSizeGreaterThanOrEqualTo(4);
      for (PlacedText tick : ticks) {
        assertThat(erase(image, Bounds.of(tick))).as("%s in %s", tick, scales).isPositive();
      }
      erase(image, area);
      assertThat(erase(image, new Rectangle(2, 2, 796, picture.height() - 4))).as(scales).isZero();
    }
  }

  /** Returns a linear axis of any magnitude, from zero or over a narrow range. */
  private static Axis axis(Random random) {
    double high = Math.pow(10, random.nextDouble(-12, 12));
    double low = random.nextBoolean() ? 0 : high * (1 - Math.pow(10, random.nextDouble(-5, 0)));
    return new Axis(
        Scale.around(low, high, false),
        value -> BigDecimal.valueOf(value).stripTrailingZeros().toString());
  }

  /** Whitens an area with two units around it, and returns how many pixels were not white. */
  private static long erase(BufferedImage image, Rectangle2D area) {
    Rectangle units = area.getBounds();
    units.grow(2, 2);
    int x = units.x * Png.DENSITY;
    int y = units.y * Png.DENSITY;
    int width = units.width * Png.DENSITY;
    int height = units.height * Png.DENSITY;
    int[] pixels = image.getRGB(x, y, width, height, null, 0, width);
    long painted = Arrays.stream(pixels).filter(rgb -> rgb != Color.WHITE.getRGB()).count();
    Arrays.fill(pixels, Color.WHITE.getRGB());
    image.setRGB(x, y, width, height, pixels, 0, width);
    return painted;
  }
}
