package dev.lockstep.reporters.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngTest {

  @Test
  void aPictureDecodesToWhatWasPainted() throws IOException {
    assertThat(Fonts.available()).isTrue();
    Picture picture = new Picture(1000);
    for (int row = 0; row < 30; row++) {
      double top = picture.grow(40);
      picture.fill(new Color(row * 8, 255 - row * 8, 77), 100, top, 800, 40);
    }
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(Png.encode(picture)));
    assertThat(image.getWidth()).isEqualTo(2000);
    assertThat(image.getHeight()).isEqualTo(2 * picture.height());
    for (int y = 0; y < 30 * 80; y++) {
      int line = y + 2 * Picture.MARGIN;
      int row = y / 80;
      assertThat(new Color(image.getRGB(200, line)))
          .isEqualTo(new Color(row * 8, 255 - row * 8, 77));
      assertThat(new Color(image.getRGB(199, line))).isEqualTo(Color.WHITE);
    }
  }
}
