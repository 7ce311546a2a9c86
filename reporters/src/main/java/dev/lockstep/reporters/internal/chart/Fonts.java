package dev.lockstep.reporters.internal.chart;

import java.io.File;

/** Finds out whether this JVM can draw text at all. */
final class Fonts {
  private Fonts() {}

  /** Draws a trial picture, without a display unless the program has asked for one. */
  static synchronized boolean available() {
    // A DISPLAY that is set but dead, as after an SSH login, would otherwise stop AWT.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    // The JDK would keep a list of the fonts in the home folder, or in "?" for a user who has none.
    String home =
        System.setProperty(
            "user.home", File.separatorChar == '/' ? "/dev/null" : System.getProperty("user.home"));
    try {
      Picture picture = new Picture(100);
      picture.paragraph("0", Face.BODY, Ink.TEXT);
      Png.encode(picture);
      return Face.BODY.width("0") > 0;
    } catch (VirtualMachineError e) {
      // The JDK reports a missing font configuration as an InternalError.
      if (e instanceof InternalError) {
        return false;
      }
      throw e;
    } catch (RuntimeException | Error e) {
      // Which one is thrown depends on the JDK's release and on the library that is missing.
      return false;
    } finally {
      System.setProperty("user.home", home);
    }
  }
}
