package org.lenswalk.chains.internal;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lenswalk.chains.internal.OutputPrefix.Part;
import org.lenswalk.model.Model;
import org.lenswalk.sampler.Covariance;
import org.lenswalk.sampler.Listener;
import org.lenswalk.sampler.Progress;
import org.lenswalk.sampler.Result;
import org.lenswalk.sampler.Row;

/**
 * Writes a run's files as its rounds end, keeping no rows. It touches nothing until the first round has ended, so a
 * run that cannot start leaves an earlier one whole.
 */
public final class ChainWriter implements Listener {
    /** A row of the progress file for each such growth of the chains: rounds can be milliseconds apart. */
    private static final double PROGRESS_GROWTH = 1.02;

    private static final String PROGRESS_ROW = "%12s %20s %16s %14s %12s\n";

    private final OutputPrefix prefix;
    private final ChainColumns columns;
    private final int chains;
    private final String resolvedRunFile;
    private final String label;
    private boolean started;
    private long rowsWritten;
    private long stepsReported;
    private @Nullable Covariance saved;

    /** Prepares to write {@code chains} chains, which plots will call {@code label} unless that is empty. */
    public ChainWriter(OutputPrefix prefix, Model model, int chains, String resolvedRunFile, String label) {
        this.prefix = prefix;
        this.columns = new ChainColumns(model);
        this.chains = chains;
        this.resolvedRunFile = resolvedRunFile;
        this.label = label.replaceAll("\\s+", " ");
    }

    @Override
    public void rows(int chain, List<Row> rows) {
        start();
        StringBuilder text = new StringBuilder();
        rows.forEach(row -> columns.append(text, row));
        OutputFiles.append(prefix.chain(chain), text);
        rowsWritten += rows.size();
    }

    @Override
    public void progress(Progress progress) {
        start();
        save(progress.covariance());
        if (progress.steps() >= PROGRESS_GROWTH * stepsReported) {
            report(progress);
        }
    }

    /** Writes the last state of a run that has ended. */
    public void finish(Result result, String summary) {
        start();
        report(result.progress());
        save(result.covariance());
        OutputFiles.replace(prefix.file(Part.SUMMARY), summary);
    }

    private void start() {
        if (started) {
            return;
        }
        prefix.clear();
        for (int chain = 0; chain < chains; chain++) {
            OutputFiles.create(prefix.chain(chain), columns.header());
        }
        OutputFiles.create(prefix.file(Part.UPDATED), resolvedRunFile);
        OutputFiles.create(prefix.file(Part.PARAMNAMES), columns.paramnames());
        OutputFiles.create(prefix.file(Part.RANGES), columns.ranges());
        OutputFiles.create(
                prefix.file(Part.PROPERTIES),
                "# The warm-up was never written, so no rows need removing.\nburn_removed=T\nsampler=mcmc\n"
                        + (label.isEmpty() ? "" : "label=" + label + "\n"));
        String header = PROGRESS_ROW.formatted("N", "timestamp", "acceptance_rate", "Rminus1", "Rminus1_cl");
        OutputFiles.create(prefix.file(Part.PROGRESS), "#" + header.substring(1));
        started = true;
    }

    private void report(Progress progress) {
        if (progress.steps() == stepsReported) {
            return;
        }
        stepsReported = progress.steps();
        RunHistory.append(prefix, progress);
        OutputFiles.append(
                prefix.file(Part.PROGRESS),
                PROGRESS_ROW.formatted(
                        rowsWritten,
                        DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                                LocalDateTime.now().truncatedTo(ChronoUnit.SECONDS)),
                        Digits.of(progress.blocks().get(0).acceptance(), 6),
                        progress.mixing()
                                .map(mixing -> Digits.of(mixing.rMinus1(), 6))
                                .orElse("NaN"),
                        progress.mixing()
                                .filter(mixing -> mixing.rMinus1Limits().isPresent())
                                .map(mixing -> Digits.of(mixing.rMinus1Limits().getAsDouble(), 6))
                                .orElse("NaN")));
    }

    /** Seventeen digits give each double back exactly, so a valid matrix stays valid. */
    private void save(Covariance covariance) {
        if (saved != null && covariance.equals(saved)) {
            return;
        }
        StringBuilder text = new StringBuilder("# " + String.join(" ", covariance.names()) + "\n");
        for (double[] row : covariance.toArray()) {
            for (double entry : row) {
                text.append(String.format(Locale.ROOT, " %24.16e", entry));
            }
            text.append('\n');
        }
        OutputFiles.replace(prefix.file(Part.COVMAT), text);
        saved = covariance;
    }
}
