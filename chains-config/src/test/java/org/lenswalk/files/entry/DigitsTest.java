package org.lenswalk.files.entry;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
    /** Expected values: C's printf("%.8g"). */
    @ParameterizedTest
    @CsvSource({
        "0,0", "100,100", "0.02237,0.02237", "-1013.7412345,-1013.7412", "2.1e-9,2.1e-09", "0.0001,0.0001",
        "0.00001,1e-05", "99999999.5,1e+08", "12345678,12345678", "1.5e300,1.5e+300", "NaN,nan", "-Infinity,-inf"
    })
    void printsAsCDoes(double value, String expected) {
        assertThat(Digits.of(value, 8)).isEqualTo(expected);
    }

    /** Short decimals and their neighbours lie at the ties, and at the powers of ten. */
    @Property(seed = "4", tries = 5000)
    void roundsAsExactArithmeticDoes(
            @ForAll int mantissa,
            @ForAll @IntRange(min = -30, max = 10) int exponent,
            @ForAll @IntRange(min = 1, max = 17) int digits) {
        double decimal = Double.parseDouble(mantissa + "e" + exponent);
        for (double value : new double[] {Math.nextDown(decimal), decimal, Math.nextUp(decimal), decimal * Math.PI}) {
            BigDecimal exact = new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN));
            assertThat(Digits.rounded(value, digits)).isEqualByComparingTo(exact);
            assertThat(Digits.rounded(value, digits).doubleValue()).isEqualTo(Double.parseDouble(exact.toString()));
        }
    }

    @Property(seed = "3", tries = 500)
    void seventeenDigitsLoseNothing(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
        if (Double.isFinite(value) && value != 0) {
            assertThat(Double.parseDouble(Digits.of(value, 17))).isEqualTo(value);
        }
    }
}
