package dev.lockstep.reporters.internal.format;

import static dev.lockstep.reporters.SampleReports.builds;
import static dev.lockstep.reporters.SampleReports.compare;
import static dev.lockstep.reporters.SampleReports.gate;
import static dev.lockstep.reporters.SampleReports.run;
import static dev.lockstep.reporters.SampleReports.suite;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.AwkwardReports;
import dev.lockstep.reporters.SampleReports;
import dev.lockstep.reporters.SampleSuite;
import dev.lockstep.reporters.Style;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class XunitReportTest {
  private static byte[] xml(Report report) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    XunitReport.write(report, Style.PLAIN, out);
    SchemaFactory.newDefaultInstance()
        .newSchema(XunitReportTest.class.getResource("junit.xsd"))
        .newValidator()
        .validate(new StreamSource(new ByteArrayInputStream(out.toByteArray())));
    return out.toByteArray();
  }

  private static Element root(Report report) throws Exception {
    return Jsoup.parse(new String(xml(report), UTF_8), Parser.xmlParser()).child(0);
  }

  @ParameterizedTest
  @MethodSource(AwkwardReports.ALL)
  void isValidAndItsCountsAreTrue(Report report) throws Exception {
    Element root = root(report);
    Map.of("tests", "testcase", "failures", "failure", "errors", "error", "skipped", "skipped")
        .forEach(
            (count, tag) ->
                assertThat(root.select(tag)).hasSize(Integer.parseInt(root.attr(count))));
  }

  @Test
  void whatFailsAGateIsAFailureAndWhatWasNotJudgedIsAnError() throws Exception {
    Element root = root(SampleReports.typicalComparison());
    assertThat(root.select("testcase:has(failure)").eachAttr("name"))
        .containsExactly("new [avgt, size=10]");
    Element failure = root.selectFirst("failure");
    assertThat(failure.attr("message")).contains("more than 5% slower").isEqualTo(failure.text());
    assertThat(root.select("testcase:has(error)").eachAttr("classname"))
        .containsExactly("com.acme.Codec.broken", "com.acme.Codec.noisy", "lockstep");
    assertThat(root.select("error").eachAttr("type"))
        .containsExactly("benchmark-failed", "looks-worse", "replaced");
    assertThat(root.select("error").eachAttr("message"))
        .contains("undecided: more than 5% slower is not ruled out, +7% time [-8%, +24%]");
    assertThat(root.selectFirst("error").text()).contains("boom", "at com.acme.Codec");
    assertThat(root.select("skipped").eachAttr("message")).containsExactly("added: only in new");
    assertThat(root.selectFirst("[classname$=noisy][name^=new]").text()).contains("not ruled out");
  }

  @Test
  void eachFunctionHasItsStatisticsAndTheSecondsThatItWasMeasured() throws Exception {
    Element root = root(SampleReports.typical());
    assertThat(root.select("testcase").eachAttr("time")).hasSize(4).containsOnly("0.500");
    assertThat(root.select("failure, error")).isEmpty();
    assertThat(root.selectFirst("[name^=stream] system-out").text())
        .contains("Median", "× slower", "Adj. p");
  }

  @Test
  void anIncompleteRunAndAGateThatJudgedNothingAreErrors() throws Exception {
    assertThat(
            root(SampleReports.incomplete(SampleReports.typical()))
                .select("error")
                .eachAttr("type"))
        .containsExactly("incomplete");
    Report oneFork = compare(gate(0.05), builds("a.B.m", 1, 2).imported().rounds(1, 5));
    assertThat(root(oneFork).select("error, failure").eachAttr("type"))
        .containsExactly("not-gated", "gate-not-applied");
  }

  @Test
  void textIsEscapedOnceAndLosesWhatXmlForbids() throws Exception {
    assertThat(root(SampleReports.hostile()).select("error").eachAttr("message"))
        .contains("<script>alert(1)</script>", "\"q\" & 'r' &amp; ]]>", "red");
    xml(run(suite("a.B").failure("\uFFFF\uD800", "\uFFFE\uDC00")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"&", "x"})
  void floodsOfFailureTextStayWithinWhatReadersTake(String character) throws Exception {
    String flood = character.repeat(20_000);
    SampleSuite suite = suite("a.B").rounds(0, 0);
    IntStream.range(0, 2000).forEach(i -> suite.failure("f" + i, flood));
    byte[] xml = xml(run(suite));
    assertThat(xml.length).isLessThan(30_000_000);
    assertThat(new String(xml, UTF_8).chars().filter(c -> c == '&').count()).isLessThan(100_000);
  }
}
