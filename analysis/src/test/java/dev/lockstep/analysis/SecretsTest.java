package dev.lockstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.internal.secret.Secrets;
import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Warning;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
        "-Durl=https://me:p@ss@example.org/x | -Durl=https://***@example.org/x",
        "-Ddb=jdbc:x://example.org/d?user=me&password=p2&ssl=1 | -Ddb=jdbc:x://example.org/d?user=me&password=***&ssl=1",
        "-Djavax.net.ssl.keyStore=/a/b | -Djavax.net.ssl.keyStore=/a/b",
        "-Dtokenizer=fast | -Dtokenizer=fast",
        "-Dkeys=100 | -Dkeys=100",
        "-Xmx1g | -Xmx1g"
      })
  void aFlagKeepsItsNameAndLosesItsSecret(String flag, String masked) {
    assertThat(new Jvm("", List.of(flag), "", "", "", "").flags()).containsExactly(masked);
    assertThat(Secrets.inFlags(List.of(masked))).containsExactly(masked);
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
  void aValueThatWasSeenInAFlagIsMaskedWhereItStandsAlone() {
    assertThat(Secrets.inFlags(List.of("-Dpwd=once seen", "-Dcache.key=true"))).hasSize(2);
    assertThat(new InputException("refused once seen, true").getMessage())
        .isEqualTo("refused ***, true");
  }
}
