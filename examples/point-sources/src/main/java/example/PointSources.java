package example;

import java.util.List;
import org.lenswalk.cmb.Cmb;
import org.lenswalk.cmb.Spectra;
import org.lenswalk.cmb.Spectrum;
import org.lenswalk.spi.Likelihood;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.Prior;
import org.lenswalk.spi.Setup;
import org.lenswalk.spi.Signature;
import org.lenswalk.spi.Term;

/** Three made-up measurements of TT, which include the shot noise of point sources. */
public final class PointSources implements Likelihood {
    private static final int[] L = {1000, 1500, 2000};
    private static final double[] MEASURED_DL = {1080, 720, 275};
    private static final double ERROR_DL = 10;

    /** The sources' D_l at l = 2000, in uK^2. */
    private static final Parameter A_PS = Parameter.named("A_ps", "A_\\mathrm{ps}").sampledFrom(Prior.uniform(0, 200));

    @Override
    public String name() {
        return "point_sources";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(A_PS);
    }

    @Override
    public Term term(Setup setup) {
        return Term.of(Signature.costingMs(0.01).reading(A_PS).needing(Cmb.LENSED.upTo(2000)), inputs -> {
            Spectra sky = inputs.get(Cmb.LENSED);
            double chi2 = 0;
            for (int i = 0; i < L.length; i++) {
                double model = sky.dl(Spectrum.TT, L[i]) + inputs.value(A_PS) * Math.pow(L[i] / 2000.0, 2);
                chi2 += Math.pow((MEASURED_DL[i] - model) / ERROR_DL, 2);
            }
            return -chi2 / 2;
        });
    }
}
