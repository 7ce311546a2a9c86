package dev.lockstep.bridge.internal.classpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.fixtures.Turns;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import jdk.security.jarsigner.JarSigner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jars that hold the benchmarks, but that no fork could load them from. */
class ClassPathIT {
  private final Build build = Build.of(Turns.class);

  @TempDir Path folder;

  private static Map<String, byte[]> files(Path entry) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    Contents.forEach(List.of(entry), (name, bytes) -> files.put(name, bytes.read()));
    return files;
  }

  private Path jar(String name, Map<String, byte[]> files) throws IOException {
    Path jar = folder.resolve(name);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return jar;
  }

  private String withJmh(Path jar) {
    return jar + File.pathSeparator + Build.join(build.libraries());
  }

  @ParameterizedTest
  @CsvSource({"BOOT-INF, ''", "WEB-INF, WEB-INF/classes/"})
  void aNestedLayoutIsNamedWithARemedyThatWorks(String inner, String resources) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    files(build.classes())
        .forEach(
            (name, bytes) ->
                files.put(
                    (name.startsWith("META-INF") ? resources : inner + "/classes/") + name, bytes));
    for (Path library : build.libraries()) {
      files.put(inner + "/lib/" + library.getFileName(), Files.readAllBytes(library));
    }
    Path jar = jar("nested.jar", files);
    for (String classPath : List.of(jar.toString(), withJmh(jar))) {
      assertThatThrownBy(() -> ClassPath.parse(classPath))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("nested.jar keeps", "Unpack", "app/" + inner + "/lib/*");
    }

    Path app = folder.resolve("app");
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.createDirectories(app.resolve(file.getKey()).getParent());
      Files.write(app.resolve(file.getKey()), file.getValue());
    }
    Sandbox sandbox = new Sandbox(folder);
    String refusal = sandbox.run("list", app).expectExit(2).err();
    String remedy =
        Pattern.compile("Give '(.*?)'").matcher(refusal).results().toList().get(0).group(1);
    assertThat(sandbox.run("list", List.of(remedy)).expectExit(0).out()).contains("Turns");
  }

  @Test
  void aStaleSignatureIsNamedWithTheFilesToLeaveOut() throws Exception {
    Path signed = folder.resolve("signed.jar");
    try (ZipFile plain = new ZipFile(jar("plain.jar", files(build.classes())).toFile());
        var out = Files.newOutputStream(signed)) {
      new JarSigner.Builder(key()).build().sign(plain, out);
    }
    assertThat(ClassPath.parse(withJmh(signed)).entries()).contains(signed);

    // A shaded jar has a manifest of its own, and the signature files of its dependency.
    Map<String, byte[]> shaded = files(signed);
    shaded.put("META-INF/MANIFEST.MF", new byte[] {'A', ':', ' ', 'b', '\n'});
    Path stale = jar("stale.jar", shaded);
    assertThatThrownBy(() -> ClassPath.parse(withJmh(stale)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("stale.jar", "leave out META-INF/*.SF, *.RSA and *.DSA");

    shaded.keySet().removeIf(name -> name.matches("META-INF/.*\\.(SF|RSA|DSA)"));
    Path mended = jar("mended.jar", shaded);
    assertThat(ClassPath.parse(withJmh(mended)).entries()).contains(mended);
  }

  private KeyStore.PrivateKeyEntry key() throws Exception {
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    String flags = "-genkeypair -keyalg RSA -keystore keys -storepass secret -alias a -dname CN=a";
    List<String> command = new ArrayList<>(List.of(keytool));
    command.addAll(List.of(flags.split(" ", -1)));
    try (var child = new Sandbox(folder).start(command)) {
      child.await().expectExit(0);
    }
    char[] password = "secret".toCharArray();
    return (KeyStore.PrivateKeyEntry)
        KeyStore.getInstance(folder.resolve("keys").toFile(), password)
            .getEntry("a", new KeyStore.PasswordProtection(password));
  }
}
