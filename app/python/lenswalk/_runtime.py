"""Finds the jar and the Java that runs it: the wheel's own, or else those of a checkout."""

import functools
import importlib.metadata
import importlib.util
import json
import os
import re
import shutil
import sys
import zipimport
from pathlib import Path
from types import ModuleType

from lenswalk._errors import InputError, LenswalkError

INCUBATOR_NOTICE = b"WARNING: Using incubator modules"
PACKAGE = Path(__file__).parent
RUNTIME = PACKAGE / "_java"
CHECKOUT = PACKAGE.parent.parent.parent

# The same tuning as in the script `lenswalk`, which gives the reasons.
COMPILER = [
    "-XX:Tier4InvocationThreshold=50000",
    "-XX:Tier4MinInvocationThreshold=2000",
    "-XX:Tier4CompileThreshold=150000",
    "-XX:Tier4BackEdgeThreshold=1000000",
]
COLLECTOR = ["-XX:+UseParallelGC", "-XX:GCTimeRatio=19"]


def version() -> str:
    try:
        return importlib.metadata.version("lenswalk")
    except importlib.metadata.PackageNotFoundError:
        return "unknown"


def ready_made(name: str) -> Path:
    """Return the path of a run file that comes with Lenswalk, such as "forecast" or "planck"."""
    folder = PACKAGE / "runs" if (PACKAGE / "runs").is_dir() else CHECKOUT / "chains-config" / "runs"
    known = {path.stem: path for path in sorted(folder.glob("*.yaml"))}
    if (stem := name.removesuffix(".yaml")) not in known:
        raise InputError(f"There is no ready-made run '{name}'. Use one of: {', '.join(known)}.")
    return known[stem]


def jar() -> Path:
    if chosen := os.environ.get("LENSWALK_JAR"):
        if not os.path.isfile(chosen):
            raise LenswalkError(f"LENSWALK_JAR names {chosen}, which is no file.")
        return Path(chosen).absolute()
    for path in (RUNTIME / "lenswalk.jar", CHECKOUT / "target" / "launcher" / "lenswalk.jar"):
        if path.is_file():
            return path
    raise LenswalkError("The jar is missing. Install the package again, or in a checkout run ./lenswalk --version.")


def java() -> list[str]:
    """Return the JVM with its options. $JAVA_OPTS adds to them."""
    folders = [
        str(RUNTIME / "bin"),
        *([os.path.join(os.environ["JAVA_HOME"], "bin")] if "JAVA_HOME" in os.environ else []),
    ]
    found = shutil.which(os.environ["LENSWALK_JAVA"]) if "LENSWALK_JAVA" in os.environ else None
    found = found or shutil.which("java", path=os.pathsep.join([*folders, *os.get_exec_path()]))
    if not found:
        raise LenswalkError("There is no Java. Install the package again, or install a JDK, 17 or later.")
    own = os.environ.get("JAVA_OPTS", "")
    others = " ".join(os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"))
    # The JVM refuses to start with two collectors.
    collector = [] if re.search(r"-XX:\+Use\w+GC", f"{own} {others}") else COLLECTOR
    return [found, "--add-modules", "jdk.incubator.vector", *COMPILER, *collector, *own.split()]


def default_environment() -> dict[str, str]:
    """Python likelihoods run in this Python, unless the user names another."""
    return {"LENSWALK_PYTHON": sys.executable, **os.environ}


def calling_environment() -> dict[str, str]:
    """Also tell a process of this same Python where to find the modules that this one finds."""
    caller = {"executable": sys.executable, "path": [os.path.abspath(folder) for folder in sys.path]}
    return {**default_environment(), "LENSWALK_CALLER": json.dumps(caller)}


@functools.cache
def bridge_module(wanted: str) -> ModuleType:
    """Import the bridge's "tables" or "provider" from the jar, so that Cobaya's getters are written once."""
    importer = zipimport.zipimporter(f"{jar()}/org/lenswalk/python/internal")
    for name in ("lenswalk_tables", "lenswalk_provider"):
        if name not in sys.modules:
            if (spec := importer.find_spec(name)) is None:
                raise LenswalkError(f"{jar()} is not Lenswalk's whole jar. Check LENSWALK_JAR.")
            sys.modules[name] = importlib.util.module_from_spec(spec)
            importer.exec_module(sys.modules[name])
    return sys.modules[f"lenswalk_{wanted}"]
