package org.lenswalk.likelihoods.internal.lowl;

import java.util.List;
import org.lenswalk.likelihoods.internal.Builtin;
import org.lenswalk.likelihoods.internal.Planck;
import org.lenswalk.spi.DataFile;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.Setup;
import org.lenswalk.spi.Term;

/** A likelihood of one of Planck's spectra from l = 2 to 29. */
abstract class LowL extends Builtin {
    static final int LMAX = 29;
    static final int MULTIPOLES = LMAX - 1;

    private final String folder;

    LowL(String variant, String description, String folder, String... citations) {
        super("planck_2018_lowl." + variant, description, citations);
        this.folder = folder;
    }

    abstract Term load(DataFile data);

    @Override
    public List<Parameter> parameters() {
        return List.of(Planck.CALIBRATION);
    }

    @Override
    public Term term(Setup setup) {
        return load(setup.dataSet(folder));
    }
}
