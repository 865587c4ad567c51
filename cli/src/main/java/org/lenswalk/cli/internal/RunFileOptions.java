package org.lenswalk.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lenswalk.config.internal.RunFile;
import org.lenswalk.config.internal.UserCode;
import org.lenswalk.python.internal.PythonBridge;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads a run file. */
final class RunFileOptions {
    @Parameters(index = "0", paramLabel = "RUN", description = "The run file, YAML or JSON.")
    private Path file = Path.of("");

    @Mixin
    private final DataOption data = new DataOption();

    @Option(
            names = "--python",
            paramLabel = "PATH",
            description = "The interpreter of Python likelihoods. Default: the run file's, else $$LENSWALK_PYTHON.")
    private @Nullable String python;

    RunFile read(Shell shell) {
        PythonBridge bridge = new PythonBridge(shell.environment(), shell.err()::println);
        shell.extensions().atEnd(bridge::close);
        var tools = new UserCode.Tools(shell.plugins(), shell.extensions().jars(), bridge, Optional.ofNullable(python));
        return RunFile.read(file, data.store(shell), tools, shell.environment());
    }
}
