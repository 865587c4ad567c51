package org.lenswalk.lensing.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.lenswalk.lensing.LensingMethod;
import org.lenswalk.lensing.LensingSettings;
import org.lenswalk.spi.InputException;

/**
 * Every size of a lensing plan, settled from the user's settings before anything is allocated.
 *
 * @param betaMax        the largest separation, in radians
 * @param inputLmax      how far TT, EE and TE must be given
 * @param potentialLmax  how far the potential must be given
 * @param reach          where the sums over T and E end, extrapolation included
 * @param potentialReach where the sums over the potential end
 */
public record Recipe(
        LensingMethod method,
        int lmax,
        double betaMax,
        int lStep,
        int inputLmax,
        int potentialLmax,
        int reach,
        int potentialReach,
        List<String> notices) {
    /** Time grows as lmax^2, and rounding errors rise towards the lensed tail. */
    public static final int MAX_LMAX = 30_000;

    private static final double SHORT_RANGE = Math.PI / 16;
    private static final int SHORT_STEP = 10;
    private static final int SHORTCUT_LMAX = 5000;
    /** Lensing at any l, BB above all, draws on the acoustic peaks: a small lmax needs as much input as this one. */
    private static final int SMALLEST_SIZING_LMAX = 1500;

    /** Chooses what the settings leave open, and refuses what cannot work. */
    public static Recipe of(LensingSettings settings, int lmax) {
        if (lmax < 2 || lmax > MAX_LMAX) {
            throw new InputException(
                    "Lensing works for lmax from 2 to %s, but %s was asked.".formatted(MAX_LMAX, lmax));
        }
        LensingMethod method = settings.method();
        boolean fast = method == LensingMethod.FAST;
        boolean widened = fast && (settings.accurateBb() || lmax > SHORTCUT_LMAX);
        boolean shortcuts = (fast && !widened) || isFlat(method);
        double wideRange = fast && !settings.accurateBb() ? 2 * SHORT_RANGE : Math.PI;
        double betaMax = settings.betaMax().orElse(shortcuts ? SHORT_RANGE : wideRange);
        // Samples a step apart cannot tell the angle beta from 2 pi / step - beta.
        int coarsestStep = (int) Math.max(1, Math.PI / betaMax + 1e-3);
        int lStep = settings.lStep().orElse(shortcuts ? Math.max(1, Math.min(SHORT_STEP, coarsestStep * 5 / 8)) : 1);
        if (lStep > coarsestStep) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "An l step of %d cannot resolve angles up to beta_max = %.4g. Use a step of at most %d, or a"
                            + " beta_max of at most %.4g.",
                    lStep,
                    betaMax,
                    coarsestStep,
                    Math.PI / lStep));
        }

        int sizing = Math.max(lmax, SMALLEST_SIZING_LMAX);
        int inputLmax = settings.margin().isPresent()
                ? lmax + settings.margin().getAsInt()
                : sizing + (shortcuts ? 1000 : 1500);
        int potentialLmax = settings.margin().isPresent() ? inputLmax : sizing + (shortcuts ? 1500 : 3000);
        int reach = Math.max(inputLmax + Tails.FADE, sizing + (shortcuts ? 2000 : 2500));
        int potentialReach = Math.max(potentialLmax + Tails.FADE, sizing + (shortcuts ? 3000 : 4500));
        List<String> notices = widened ? widening(settings, lmax, betaMax, lStep, wideRange) : List.of();
        return new Recipe(method, lmax, betaMax, lStep, inputLmax, potentialLmax, reach, potentialReach, notices);
    }

    boolean flat() {
        return isFlat(method);
    }

    private static boolean isFlat(LensingMethod method) {
        return method == LensingMethod.FLAT || method == LensingMethod.FLAT_FIRST_ORDER;
    }

    private static List<String> widening(
            LensingSettings settings, int lmax, double betaMax, int lStep, double wideRange) {
        String reason = settings.accurateBb()
                ? "accurate large-scale BB is needed"
                : "lmax = %s is above %s".formatted(lmax, SHORTCUT_LMAX);
        String sampling = String.format(Locale.ROOT, "beta_max = %.4g and an l step of %d", betaMax, lStep);
        List<String> notices = new ArrayList<>();
        if (betaMax < wideRange || lStep > 1) {
            notices.add("Lensing keeps %s, as set, although %s. Leave both unset to let it widen them."
                    .formatted(sampling, reason));
        } else {
            notices.add("Lensing is widened to %s, because %s.".formatted(sampling, reason));
        }
        return List.copyOf(notices);
    }
}
