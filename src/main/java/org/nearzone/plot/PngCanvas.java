package org.nearzone.plot;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.nearzone.field.Text;

/** Draws as PNG, with no display. */
final class PngCanvas implements Canvas {
  static final double SCALE = 1.5;

  private final BufferedImage image;
  private final Graphics2D g;

  PngCanvas(int width, int height) {
    image =
        new BufferedImage(
            (int) (width * SCALE), (int) (height * SCALE), BufferedImage.TYPE_INT_RGB);
    g = image.createGraphics();
    g.scale(SCALE, SCALE);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  @Override
  public void fill(double x, double y, double width, double height, int colour, double opacity) {
    g.setColor(new Color(colour));
    g.setComposite(AlphaComposite.SrcOver.derive((float) opacity));
    g.fill(new Rectangle2D.Double(x, y, width, height));
    g.setComposite(AlphaComposite.SrcOver);
  }

  @Override
  public void line(double[] x, double[] y, int colour, double width, boolean dashed) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(x[i] + y[i]) && (i == 0 || Double.isNaN(x[i - 1] + y[i - 1]))) {
        path.moveTo(x[i], y[i]);
      } else if (!Double.isNaN(x[i] + y[i])) {
        path.lineTo(x[i], y[i]);
      }
    }
    g.setColor(new Color(colour));
    g.setStroke(
        new BasicStroke(
            (float) width,
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            dashed ? new float[] {6, 4} : null,
            0));
    g.draw(path);
  }

  @Override
  public void text(String text, double x, double y, double size, double anchor, boolean upright) {
    AffineTransform saved = g.getTransform();
    g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12).deriveFont((float) size));
    g.setColor(new Color(0x222222));
    g.translate(x, y);
    g.rotate(upright ? -Math.PI / 2 : 0);
    g.drawString(
        Text.printable(text),
        (float) (-anchor * g.getFontMetrics().getStringBounds(text, g).getWidth()),
        0);
    g.setTransform(saved);
  }

  @Override
  public void image(int[] pixels, int columns, double x, double y, double width, double height) {
    BufferedImage raster = raster(pixels, columns);
    g.drawImage(
        raster,
        new AffineTransform(width / columns, 0, 0, height / raster.getHeight(), x, y),
        null);
  }

  static BufferedImage raster(int[] pixels, int columns) {
    BufferedImage raster =
        new BufferedImage(columns, pixels.length / columns, BufferedImage.TYPE_INT_RGB);
    raster.setRGB(0, 0, columns, raster.getHeight(), pixels, 0, columns);
    return raster;
  }

  static byte[] encode(BufferedImage picture) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(picture, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  byte[] finish() {
    g.dispose();
    return encode(image);
  }
}
