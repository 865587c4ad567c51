package org.lenswalk.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.lenswalk.config.internal.PythonHost;
import org.lenswalk.config.internal.RunFile;
import org.lenswalk.config.internal.UserCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads a run file. */
final class RunFileOptions {
    @Parameters(index = "0", paramLabel = "RUN", description = "The run file, YAML or JSON.")
    private Path file = Path.of("");

    @Mixin
    private final DataOption data = new DataOption();

    RunFile read(Shell shell) {
        var tools = new UserCode.Tools(shell.plugins(), shell.extensions().jars(), PythonHost.NONE, Optional.empty());
        return RunFile.read(file, data.store(shell), tools, shell.environment());
    }
}
