package org.lenswalk.spectrumfile.entry;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.lenswalk.cmb.Spectrum.BB;
import static org.lenswalk.cmb.Spectrum.EE;
import static org.lenswalk.cmb.Spectrum.PP;
import static org.lenswalk.cmb.Spectrum.TE;
import static org.lenswalk.cmb.Spectrum.TT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.lenswalk.cmb.Spectra;
import org.lenswalk.cmb.Spectrum;
import org.lenswalk.lensing.LensingMethod;
import org.lenswalk.lensing.LensingSettings;
import org.lenswalk.lensing.TestSpectra;
import org.lenswalk.spi.InputException;

class SpectrumFileTest {
    private static final int LAST = 2600;
    private static final double T2 = 7.42835025e12;
    private static final Spectra TOY = TestSpectra.toy(LAST);
    private static final Spectra SKY = TOY.withDl(
            TE, TestSpectra.values(LAST, l -> 0.5 * Math.sqrt(TOY.dl(TT, l) * TOY.dl(EE, l)) * Math.sin(l / 48.0)));
    private static final LensingSettings FAST = LensingSettings.of(LensingMethod.FAST);

    private static final String CAMB = "# L TT EE BB TE PP";
    private static final String CLEAN = CAMB + rows(2, "TT EE BB TE PP", Map.of());

    private static double q(int l) {
        return l * (l + 1.0);
    }

    /** Returns l and the named spectra, each as D_l times its factor. */
    private static String rows(int first, String columns, Map<Spectrum, IntToDoubleFunction> factors) {
        StringBuilder text = new StringBuilder();
        for (int l = first; l <= LAST; l++) {
            text.append('\n').append(l);
            for (String name : columns.split(" ")) {
                Spectrum spectrum = Spectrum.valueOf(name);
                double factor = factors.getOrDefault(spectrum, any -> 1).applyAsDouble(l);
                text.append(' ').append(l < 2 ? 0 : SKY.dl(spectrum, l) * factor);
            }
        }
        return text.append('\n').toString();
    }

    private static Map<Spectrum, IntToDoubleFunction> scaled(IntToDoubleFunction sky, IntToDoubleFunction potential) {
        return Map.of(TT, sky, EE, sky, BB, sky, TE, sky, PP, potential);
    }

    private static String camb(Map<Spectrum, IntToDoubleFunction> factors) {
        return CAMB + rows(2, "TT EE BB TE PP", factors);
    }

    private static SpectrumFile read(String text, FileHints hints) {
        return SpectrumFile.read(new FileInMemory("in.dat", text.getBytes(UTF_8)), hints);
    }

    private static SpectrumFile read(String text) {
        return read(text, FileHints.NONE);
    }

    private static FileHints columns(String names) {
        return FileHints.parse(names, "auto", "auto", false);
    }

    private static void assertSky(SpectrumFile file, String... said) {
        for (Spectrum spectrum : List.of(TT, EE, TE, PP)) {
            assertThat(TestSpectra.error(file.spectra(), SKY, spectrum, 2, LAST))
                    .isLessThan(1e-12);
        }
        for (String fragment : said) {
            assertThat(String.join(" ", file.notes())).contains(fragment);
        }
    }

    private static void assertRefused(ThrowingCallable call, String... fragments) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(call)
                .withMessageStartingWith("in.dat")
                .withMessageContainingAll(fragments);
    }

    @Test
    void readsTheLayoutsOfCambAndClass() {
        assertSky(read(CLEAN), "l(l+1) C_l / 2pi in uK^2", "[L(L+1)]^2 C_L / 2pi");
        assertSky(read(CAMB + rows(0, "TT EE BB TE PP", Map.of())));
        assertSky(
                read("# dimensionless total [l(l+1)/2pi] C_l's\n#\n# 1:l 2:TT 3:EE 4:TE 5:BB 6:phiphi"
                        + rows(2, "TT EE TE BB PP", scaled(l -> 1 / T2, l -> 1 / q(l)))),
                "without unit",
                "as L(L+1) C_L / 2pi");
        assertSky(read("# 1:l 2:TT 3:EE 4:BB 5:TE 6:dd" + rows(2, "TT EE BB TE PP", Map.of())));
        for (double scale : new double[] {T2, 1}) {
            var factors = scaled(l -> scale / T2, l -> scale * Math.pow(l, 4) * 2 * Math.PI / (q(l) * q(l)));
            assertSky(read("# L TT EE TE PP" + rows(2, "TT EE TE PP", factors)), "L^4 C_L");
        }
    }

    @Property(seed = "5", tries = 20)
    void goesByTheHeaderWhateverTheOrderAndConvention(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> order = new ArrayList<>(List.of("TT", "EE", "BB", "TE", "PP"));
        Collections.shuffle(order, random);
        double unit = random.nextBoolean() ? 1 : 1 / T2;
        boolean raw = random.nextBoolean();
        int form = random.nextInt(3);
        var factors = scaled(
                l -> raw ? unit * 2 * Math.PI / q(l) : unit,
                l -> form == 0 ? 1 : form == 1 ? 1 / q(l) : 2 * Math.PI / (q(l) * q(l)));
        String prefix = List.of("", "Cl_", "D_", "cl").get(random.nextInt(4));
        String header = "ell " + prefix + String.join(" " + prefix, order);

        assertSky(read((header + rows(random.nextInt(3), String.join(" ", order), factors)).replace(' ', ',')));
    }

    @Test
    void resavedFilesGiveTheSameSpectra() {
        for (String text : List.of(
                "\uFEFF" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace(' ', '\t').toLowerCase(Locale.ROOT),
                CLEAN.substring(2).replace(' ', ';'),
                "My spectra\n\n" + CLEAN.replace("\n100 ", "\n\n100 ") + "\n\n",
                CLEAN.replace("E-", "D-"),
                CLEAN.replace(CAMB, "# l TT [uK^2] EE [uK^2] BB [uK^2] TE [uK^2] PP\n# to be lensed"))) {
            assertSky(read(text));
        }
        for (var charset : List.of(UTF_16, UTF_16LE)) {
            assertSky(SpectrumFile.read(new FileInMemory("in.dat", CLEAN.getBytes(charset)), FileHints.NONE));
        }
    }

    @Test
    void aFileWithNoHeaderNeedsItsColumnsNamed() {
        String bare = rows(2, "TT EE TE BB PP", Map.of());
        assertRefused(() -> read(bare), "No header", "--columns");
        assertSky(read(bare, columns("L,TT,EE,TE,-,PP")));
        assertRefused(() -> read(bare, columns("L,TT,EE,TE,PP")), "6 columns", "names 5");
        assertRefused(() -> read(bare, columns("L,TT,EE,TE,BB,XY")), "not known");
        assertRefused(() -> read(bare, columns("-,TT,EE,TE,BB,PP")), "no L");
        assertRefused(() -> read(bare, columns("L,TT,EE,BB,TE,PP")), "CLASS puts TE before BB");
        assertRefused(() -> read(bare, columns("L,EE,TT,TE,BB,PP")), "TT is absurdly normalised");
        assertRefused(() -> read(CLEAN, columns("L,TT,EE,TE,BB,PP")), "'BB' in the header");
        assertRefused(() -> read(CLEAN.replace(" BB ", " tt ")), "'TT' and 'tt'");
    }

    @Test
    void slipsOfNormalisationAreRefusedUnlessStated() {
        assertRefused(() -> read(camb(scaled(l -> 2 * Math.PI, l -> 1))), "TT is absurdly", "2pi");
        assertRefused(() -> read(camb(Map.of(EE, l -> 1 / T2))), "EE is absurdly");
        assertRefused(() -> read(camb(Map.of(TE, l -> 1 / T2))), "TE is nowhere near");
        assertRefused(() -> read(camb(Map.of(PP, l -> T2))), "potential is absurdly");
        assertRefused(() -> read(camb(Map.of(PP, l -> 2 * Math.PI))), "--potential-form");
        assertRefused(() -> read(camb(Map.of(PP, l -> 1 / q(l))).replace("PP", "dd")), "potential is absurdly");

        String kelvin = camb(scaled(l -> 1e-12, l -> 1));
        assertRefused(() -> read(kelvin), "K^2", "--units");
        assertSky(read(kelvin, FileHints.parse("", "K2", "auto", false)), "in K^2");
        assertRefused(() -> read(CLEAN, FileHints.parse("", "K2", "auto", false)), "as stated");
        SpectrumFile strong = read(camb(Map.of(PP, l -> 8)), FileHints.parse("", "auto", "deflection", false));
        assertThat(strong.spectra().dl(PP, 50)).isEqualTo(8 * SKY.dl(PP, 50));
    }

    @Test
    void spectraThatAreLensedAlreadyAreRefused() {
        Map<Spectrum, IntToDoubleFunction> lensed = new HashMap<>();
        lensed.put(BB, l -> 4e-3 * SKY.dl(EE, l) / SKY.dl(BB, l));
        assertRefused(() -> read(camb(lensed)), "lensed already", "BB");
        assertRefused(() -> read("# total lensed C_l's\n" + CLEAN), "lensed already", "header");
        assertSky(read("# unlensed C_l's\n" + CLEAN));
        assertSky(read(camb(lensed), FileHints.parse("", "auto", "auto", true)));
    }

    @Test
    void missingAndDamagedPartsAreNamed() {
        assertRefused(() -> read("# L TT EE" + rows(2, "TT EE", Map.of())), "potential", "L TT EE");
        assertRefused(() -> read(camb(Map.of(PP, l -> 0))), "potential is zero");
        assertRefused(() -> read(CAMB + rows(30, "TT EE BB TE PP", Map.of())), "in.dat:2", "start at l = 30");
        assertRefused(() -> read(CLEAN.replaceFirst("\n500 .*", "")), "in.dat:500", "501 follows l = 499");
        assertRefused(() -> read(CLEAN.substring(0, CLEAN.length() - 2)), "in.dat:2600", "cut short");
        assertRefused(() -> read(CLEAN.substring(0, CLEAN.indexOf("\n1001 "))), "l = 1000", "too short");
        assertSky(read(CLEAN.replace(" BB ", " kappa ")), "left out: kappa");
    }

    @Test
    void lmaxFollowsWhatIsNotPadding() {
        SpectrumFile padded = read(camb(scaled(l -> l > 2550 ? 0 : 1, l -> 1)));

        assertThat(padded.notes()).anyMatch(note -> note.contains("past l = 2550"));
        assertThat(padded.plan(FAST, OptionalInt.empty()).lmax()).isEqualTo(1550);
        assertRefused(() -> padded.plan(FAST, OptionalInt.of(1551)), "too short", "2551", "1550");
        assertThat(padded.plan(FAST.withMargin(500), OptionalInt.of(2000)).notices())
                .anyMatch(notice -> notice.contains("extrapolate"));
    }

    @Test
    void alensIsLinearBetweenRowsAndLevelBeyond() {
        AlensTable table = AlensTable.read(new FileInMemory("in.dat", "Alens,L\n0.25,10\n0.75,30\n".getBytes(UTF_8)));

        assertThat(List.of(2, 20, 9000).stream().map(table::applyAsDouble)).containsExactly(0.25, 0.5, 0.75);
        assertRefused(
                () -> AlensTable.read(new FileInMemory("in.dat", "9 1\n3 1\n".getBytes(UTF_8))), "in.dat:2", "rise");
        assertRefused(() -> AlensTable.read(new FileInMemory("in.dat", "2 -1\n3 1\n".getBytes(UTF_8))), "0 to 100");
    }

    /** Old releases of CAMB wrote every hundredth multipole above 10,000. */
    @Test
    void readsUpToWhereTheFarTailSkipsMultipoles() {
        Spectra sky = TestSpectra.toy(10_300);
        StringBuilder text = new StringBuilder("# L TT PP");
        for (int l = 2; l <= 10_300; l += l < 10_000 ? 1 : 100) {
            text.append("\n%s %s %s".formatted(l, sky.dl(TT, l), sky.dl(PP, l)));
        }
        SpectrumFile file = read(text.toString());

        assertThat(file.last()).isEqualTo(10_000);
        assertThat(file.spectra().dl(TT, 10_000)).isEqualTo(sky.dl(TT, 10_000));
        assertThat(file.notes()).anyMatch(note -> note.contains("past l = 10000 skip multipoles"));
    }

    @Test
    void theOrderSuggestedForAHeaderlessScalClsFileReadsIt() {
        String bare = rows(2, "TT EE TE PP BB", Map.of(PP, l -> T2 * Math.pow(l, 4) / PP.dlPerCl(l)));

        assertRefused(() -> read(bare), "scalCls file has L,TT,EE,TE,PP,TP");
        assertSky(read(bare, columns("L,TT,EE,TE,PP,TP")));
    }
}
