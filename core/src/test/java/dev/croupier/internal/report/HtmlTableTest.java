package dev.croupier.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.croupier.Simulations;
import dev.croupier.engine.Stop;
import dev.croupier.result.Summary;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class HtmlTableTest {
    private static Document parse(String html) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(html)));
    }

    private static List<String> texts(Document page, String tag) {
        NodeList nodes = page.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }

    @Test
    void namesStayTextInRowsAndInWarnings() throws Exception {
        String name = "</th><script>'a' &amp; \"b\"</script>";
        // So few draws bring a warning, which names the quantities again.
        Summary summary = Simulations.expectations(List.of(name, "a\0b" + (char) 0xD800), (random, out) -> {
                    out[0] = random.nextGaussian();
                    out[1] = random.nextGaussian();
                })
                .estimate(1, Stop.evaluations(5), 1);
        Document page = parse(summary.toHtml());
        assertThat(texts(page, "script")).isEmpty();
        assertThat(texts(page, "th")).contains("mean", name, "a b" + (char) 0xFFFD);
        assertThat(texts(page, "td")).contains(SummaryTable.cell(summary.get(name)));
        assertThat(texts(page, "tfoot").get(0)).contains("UNRELIABLE (" + name, "5 evaluations");
    }

    @Test
    void aShortRowIsFilledOut() throws Exception {
        Document page = parse(HtmlTable.of(List.of(List.of("", "a", "b"), List.of("x", "1")), List.of("note")));
        assertThat(texts(page, "td")).containsExactly("1", "", "note");
    }
}
