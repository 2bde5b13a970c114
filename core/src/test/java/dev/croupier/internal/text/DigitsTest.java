package dev.croupier.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
    @ParameterizedTest
    @CsvSource({
        "3.14159265, 0.0123, 3.142",
        "3.14159265, 0.5, 3.14",
        "3.14159265, 0.0996, 3.14",
        "78400.3, 260, 78400",
        "1000000000.123, 0.03, 1000000000.123",
        "9.8658e-10, 1.2e-12, 9.866e-10",
        "-1.23456e200, 1e198, -1.235e200",
        "0.00001, 0.3, 0.00",
        "0.25, 0, 0.25",
        "Infinity, 1, Infinity"
    })
    void aValueShowsTheDigitsThatItsErrorSupports(double value, double error, String text) {
        assertThat(Digits.format(value, error)).isEqualTo(text);
    }

    @Test
    void theLocaleChangesNothing() {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try {
            assertThat(List.of(Digits.format(1.5, 0.1), Digits.count(12_345), Digits.twoPlaces(0.7)))
                    .containsExactly("1.50", "12,345", "0.70");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void aTableLinesUp() {
        assertThat(TextTable.of(List.of(List.of("", "mean"), List.of("mu", "1"), List.of("t", "-2.25"))))
                .isEqualTo("     mean\nmu      1\nt   -2.25");
    }
}
