package org.lenswalk.files.entry;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as C's {@code %g} prints them. Java's own {@code %g} keeps trailing zeros and follows the locale. */
public final class Digits {
    /** Up to this power, ten to it is exact as a double. */
    private static final int EXACT_POWERS = 22;

    /** With no more digits than this, scaling a double errs by far under 0.001 of the last one. */
    private static final int FEW_DIGITS = 11;

    private Digits() {}

    /** Returns {@code value} to this many significant digits. */
    public static String of(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal rounded = rounded(value, digits).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < digits) {
            return rounded.toPlainString();
        }
        return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    /** Rounds a finite {@code value} to this many significant digits. */
    public static BigDecimal rounded(double value, int digits) {
        // Exact arithmetic is far slower, and only needed near a tie.
        double power = digits - 1 - Math.floor(Math.log10(Math.abs(value)));
        if (digits <= FEW_DIGITS && power >= 0 && power <= EXACT_POWERS) {
            double scaled = value * Math.pow(10, power);
            if (Math.abs(scaled - Math.rint(scaled)) < 0.499) {
                return BigDecimal.valueOf(Math.round(scaled), (int) power);
            }
        }
        return new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN));
    }
}
