"""Each way in is tried in a temporary folder, outside the checkout."""
import os
import shutil
import subprocess
import sys

import pytest


def run(*command, env=None, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True,
                          env=os.environ | (env or {}), **options)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


@pytest.fixture(scope="session")
def sh():
    """Runs a command that must succeed, and returns its output."""
    return run


@pytest.fixture(scope="session")
def repository(root, tmp_path_factory):
    """A git repository of the files as they are now, committed or not."""
    copy = tmp_path_factory.mktemp("source") / "orbitlen"
    shutil.copytree(root, copy, ignore=shutil.ignore_patterns(".git", "build", ".*cache", "__pycache__"))
    run("git", "init", "-b", "main", cwd=copy)
    run("git", "add", ".", cwd=copy)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "Copy", cwd=copy)
    return copy


def install_and_move(build, folder):
    run("cmake", "--install", build, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


@pytest.fixture(scope="session")
def shared_prefix(build, tmp_path_factory):
    return install_and_move(build, tmp_path_factory.mktemp("shared"))


@pytest.fixture(scope="session")
def static_prefix(repository, tmp_path_factory):
    """Built with Clang, and without optimisation, which is quicker and has no bearing on packaging."""
    folder = tmp_path_factory.mktemp("static")
    run("cmake", "--preset", "static", "-B", folder / "build", "-DCMAKE_BUILD_TYPE=None", "-DORBITLEN_COMMAND=OFF",
        cwd=repository, env={"CC": "clang", "CXX": "clang++"})
    run("cmake", "--build", folder / "build")
    return install_and_move(folder / "build", folder)


def python_with(package, folder, env=None):
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", folder)
    run(folder / "bin/python", "-m", "pip", "install", "--no-build-isolation", "--no-index", package, env=env)
    return folder / "bin/python"


@pytest.fixture(scope="session")
def wheel_python(repository, tmp_path_factory):
    """An interpreter with the package installed from a wheel."""
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", "--no-build-isolation", "--no-index", "--no-deps",
        "-w", folder, repository)
    [wheel] = folder.glob("orbitlen-*.whl")
    return python_with(wheel, folder / "venv")


@pytest.fixture
def git_python(repository, tmp_path):
    return python_with("git+" + repository.as_uri(), tmp_path / "venv", env={"CMAKE_ARGS": "-DCMAKE_BUILD_TYPE=None"})
