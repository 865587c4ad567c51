package org.lenswalk.cli.internal;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lenswalk.chains.internal.ChainWriter;
import org.lenswalk.chains.internal.OutputPrefix;
import org.lenswalk.chains.internal.RunSummary;
import org.lenswalk.config.internal.ResolvedRunFile;
import org.lenswalk.config.internal.RunFile;
import org.lenswalk.model.Model;
import org.lenswalk.sampler.Result;
import org.lenswalk.sampler.Sampler;
import org.lenswalk.sampler.SamplerSettings;
import org.lenswalk.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Samples the posterior of a run file, and writes chains for GetDist.")
final class RunCommand implements Callable<Integer> {
    private final Shell shell;

    @Mixin
    private final RunFileOptions runFile = new RunFileOptions();

    @Mixin
    private final SamplerOptions sampler = new SamplerOptions();

    @Option(
            names = "--output",
            paramLabel = "PREFIX",
            description = "The start of the files' names. Default: the run file's 'output'.")
    private @Nullable String output;

    @Option(names = "--force", description = "Deletes this prefix's earlier files, once the new run has started.")
    private boolean force;

    RunCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() {
        RunFile run = runFile.read(shell);
        SamplerSettings settings = sampler.applyTo(run.sampler());
        Model model = Model.build(run.model(), run.plugins());
        try {
            Sampler.check(model, settings);
        } catch (InputException fault) {
            throw fault.at(run.path().toString(), 0);
        }
        OutputPrefix prefix =
                new OutputPrefix(run.prefix(output == null ? run.output() : output), force || run.force());
        prefix.check();

        run.notices().forEach(shell::note);
        RunReport.opening(shell.err(), model, settings);
        RunSummary summary = sample(run, model, settings, prefix, run.citations());
        RunReport.closing(shell.out(), model, summary, prefix);
        ReportCommand.afterRun(shell, model, prefix);
        return summary.result().converged() ? Main.DONE : Main.NOT_CONVERGED;
    }

    private RunSummary sample(
            RunFile run, Model model, SamplerSettings settings, OutputPrefix prefix, List<String> citations) {
        String resolved = ResolvedRunFile.text(run, model, settings, prefix.path(), Main.VERSION);
        ChainWriter writer =
                new ChainWriter(prefix, model, settings.get(SamplerSettings.CHAINS), resolved, run.label());
        try (ProgressDisplay display = new ProgressDisplay(shell)) {
            run.data().warnings().forEach(display::warning);
            model.warnings().forEach(display::warning);
            for (Path file : prefix.shadowingFiles()) {
                display.warning("GetDist would load %s instead of these chains. Rename or move it.".formatted(file));
            }
            Result result = Sampler.run(model, settings, new Listeners(List.of(writer, display)));
            RunSummary summary = new RunSummary(
                    Main.VERSION,
                    settings,
                    result,
                    cpuSeconds(),
                    model.calls(),
                    run.data().sha256ByPath(),
                    display.warnings(),
                    citations);
            writer.finish(result, summary.toJson());
            return summary;
        }
    }

    private static double cpuSeconds() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                ? system.getProcessCpuTime() / 1e9
                : Double.NaN;
    }
}
