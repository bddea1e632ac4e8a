"""The build hook that compiles a formula's road with mypyc. pyproject.toml names the modules.

HATCH_BUILD_HOOKS_ENABLE=1 pip wheel .
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# A higher level of optimisation takes three times as long to build, for little gain.
SETUP = """
import sys
from mypyc.build import mypycify
from setuptools import setup

modules = mypycify(sys.argv[1:], opt_level="1", debug_level="0", group_name="eqnbox")
setup(packages=[], ext_modules=modules, script_args=["--quiet", "build_ext", "--inplace"])
"""
MYPY_OPTIONS = ["--ignore-missing-imports", "--follow-imports=silent"]


class CompileHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """It works on a copy, since compiled modules beside their source would hide later edits."""
        self._folder = folder = Path(tempfile.mkdtemp())
        shutil.copytree(Path(self.root, "eqnbox"), folder / "eqnbox")
        chosen, left = (
            {path for pattern in self.config[key] for path in folder.glob(f"eqnbox/{pattern}")}
            for key in ("modules", "except")
        )
        modules = sorted(str(path.relative_to(folder)) for path in chosen - left)
        flags = {} if os.name == "nt" else {"CFLAGS": "-Wno-misleading-indentation"}
        command = [sys.executable, "-c", SETUP, *MYPY_OPTIONS, *modules]
        subprocess.run(command, cwd=folder, env=flags | os.environ, check=True)
        shutil.rmtree(folder / "build")
        for path in (*folder.rglob("*.so"), *folder.rglob("*.pyd")):
            build_data["force_include"][str(path)] = path.relative_to(folder).as_posix()
        build_data.update(pure_python=False, infer_tag=True)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self._folder)
