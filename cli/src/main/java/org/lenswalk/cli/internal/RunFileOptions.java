package org.lenswalk.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lenswalk.config.internal.DataFiles;
import org.lenswalk.config.internal.PythonHost;
import org.lenswalk.config.internal.RunFile;
import org.lenswalk.config.internal.UserCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads a run file. */
final class RunFileOptions {
    @Parameters(index = "0", paramLabel = "RUN", description = "The run file, YAML or JSON.")
    private Path file = Path.of("");

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder of data sets. Default: $$LENSWALK_DATA, else the user's cache folder.")
    private @Nullable Path data;

    RunFile read(Shell shell) {
        Path folder = DataFiles.dataFolder(Optional.ofNullable(data), shell.environment());
        var tools = new UserCode.Tools(shell.plugins(), shell.extensions().jars(), PythonHost.NONE, Optional.empty());
        return RunFile.read(file, folder, tools, shell.environment());
    }
}
