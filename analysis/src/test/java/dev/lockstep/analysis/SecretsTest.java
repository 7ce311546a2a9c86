package dev.lockstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.internal.text.SuiteNames;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.analysis.model.Warning;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-Dhttps.proxyPassword=a b,c | -Dhttps.proxyPassword=***",
        "-DapiKey=k1 | -DapiKey=***",
        "-Daws.accessKeyId=k2 | -Daws.accessKeyId=***",
        "-DGITHUB_TOKEN=t1 | -DGITHUB_TOKEN=***",
        "-Dclient.secret.value=s1 | -Dclient.secret.value=***",
        "-Djavax.net.ssl.keyStorePassword=p1 | -Djavax.net.ssl.keyStorePassword=***",
        "-javaagent:a.jar=level=2,token=t2,port=1 | -javaagent:a.jar=level=2,token=***,port=1",
        "-javaagent:a.jar=https://me:p@ss@example.org/x | -javaagent:a.jar=https://***@example.org/x",
        "-Dfast=true | -Dfast=true",
        "-Dkeys=100 | -Dkeys=100",
        "-Xmx1g | -Xmx1g"
      })
  void aFlagKeepsItsNameAndLosesItsSecret(String flag, String masked) {
    assertThat(new Jvm("", List.of(flag), "", "", "", "").flags()).containsExactly(masked);
    assertThat(Secrets.inFlags(List.of(masked), List.of())).containsExactly(masked);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "options: -Dpassword=p3 -Xmx1g | options: -Dpassword=*** -Xmx1g",
        "run \"-Dpassword=p 4\" now | run \"-Dpassword=***\" now",
        "DB_PASSWORD='p 5' ./build --token t3 --quick | DB_PASSWORD=*** ./build --token *** --quick",
        "a.B.get [avgt, key=5, token=word] | a.B.get [avgt, key=5, token=word]"
      })
  void soDoesOneInAText(String text, String masked) {
    assertThat(new Failure("f", text, false).message()).isEqualTo(masked);
    assertThat(new Warning("w", masked, List.of(), Double.NaN).message()).isEqualTo(masked);
  }

  @Test
  void aForksValuesAreMaskedWhereTheyStandAlone() {
    Secrets secrets =
        Secrets.ofFork(
            List.of("-Dpwd=once seen", "-Dcache.key=true", "-Dlicense=abc-123", "-Dsize=1000000"),
            Map.of("apiKey", "k-98765", "key", "5", "kind", "linear"));
    assertThat(secrets.from("once seen, true, abc-123, 1000000, k-98765, 5, linear"))
        .isEqualTo("***, true, ***, 1000000, ***, 5, linear");
    assertThat(Secrets.in("once seen")).isEqualTo("once seen");
  }

  @Test
  void aVariableWithASecretsNameIsMasked() {
    Secrets secrets =
        Secrets.ofVariables(
            Map.of(
                "DB_PASSWORD",
                "hunter22",
                "PWD",
                "/some/place",
                "DB_PWD",
                "root",
                "ADMIN_PASSWORD",
                "4711",
                "SORT_KEY",
                "4711",
                "USE_TOKEN",
                "true",
                "MAVEN_OPTS",
                "-Xmx1g -Dtoken=t-12345",
                "LANG",
                "en_US.UTF-8"));
    assertThat(secrets.values()).containsExactlyInAnyOrder("hunter22", "t-12345", "root", "4711");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Ddb.pw=",
        "-Dlicense=",
        "-Dchat.webhook=https://example.invalid/",
        "-Djavax.net.ssl.keyStore=/a b/",
        "-Dtokenizer="
      })
  void aPropertyKeepsOnlyADigestOfItsValue(String start) {
    List<String> masked = Secrets.inFlags(List.of(start + "first", start + "second"), List.of());
    assertThat(masked)
        .doesNotHaveDuplicates()
        .allMatch(flag -> flag.matches("-D[\\w.]+=\\*{3}\\p{XDigit}{4}"));
    assertThat(Secrets.inFlags(masked, List.of())).isEqualTo(masked);
    assertThat(Secrets.in("options: \"" + start + "first\" -Xmx1g"))
        .isEqualTo("options: \"" + masked.get(0) + "\" -Xmx1g");
    assertThat(Secrets.inFlags(List.of(start + "first"), List.of(start + "first")))
        .containsExactly(start + "first");
    assertThat(Secrets.inTyped(start + "first")).isEqualTo(start + "first");
  }

  @Test
  void aParameterWithASecretsNameStillTellsSuitesApart() {
    List<String> names =
        Stream.of("one-value", "other-value", "123456")
            .map(
                value ->
                    SuiteNames.of(
                        "a.B.m", Mode.AVERAGE_TIME, Map.of("password", value, "key", "5"), 1))
            .toList();
    assertThat(names)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("a.B.m \\[avgt, key=5, password=\\*{3}\\w{4}]"));
  }

  @Test
  void aShortSecretOfAForkIsMaskedAsAWholeWord() {
    assertThat(Secrets.ofFork(List.of(), Map.of("password", "abc")).from("(password = abc) abcd"))
        .isEqualTo("(password = ***) abcd");
    assertThat(Secrets.in("-p password=abc cannot be used"))
        .isEqualTo("-p password=*** cannot be used");
  }

  @Test
  void fourDigitsAreASecretOnlyAsAPassword() {
    assertThat(
            Secrets.inParameters(
                Map.of("password", "4711", "passwordLength", "1024", "key", "1000")))
        .containsEntry("passwordLength", "1024")
        .containsEntry("key", "1000")
        .hasEntrySatisfying("password", value -> assertThat(value).startsWith("***"));
    assertThat(
            Secrets.ofFork(List.of("-Ddb.password=4711", "-Dkey=1000"), Map.of())
                .from("4711 of 1000"))
        .isEqualTo("*** of 1000");
  }
}
