import shlex

import pytest

HALLEY = "76.6342"


def without(*packages):
    return [f"-DCMAKE_DISABLE_FIND_PACKAGE_{package}=ON" for package in packages]


ORBITS_ONLY = without("ZLIB", "Iconv", "PkgConfig", "nlohmann_json", "CLI11", "doctest")


@pytest.fixture
def consumer(sh, repository, tmp_path):
    def build_and_run(*options):
        sh("cmake", "-G", "Ninja", "-S", repository / "tests/install/consumer", "-B", tmp_path, *options)
        sh("cmake", "--build", tmp_path, "--target", "consumer")
        return sh(tmp_path / "consumer").strip()
    return build_and_run


@pytest.mark.parametrize("prefix, options", [
    ("shared_prefix", ORBITS_ONLY + without("fmt", "hwy", "spdlog", "Boost")),
    ("static_prefix", []),
    ("static_prefix", ["-DTARGET_NAME=core", *ORBITS_ONLY]),
], ids=["shared", "static", "core"])
def test_find_package_on_a_moved_prefix(consumer, request, prefix, options):
    assert consumer(f"-DCMAKE_PREFIX_PATH={request.getfixturevalue(prefix)}", *options) == HALLEY


@pytest.mark.parametrize("options", [[], ["-DORBITLEN_CORE_ONLY=ON", "-DTARGET_NAME=core", *ORBITS_ONLY]],
                         ids=["all", "core"])
def test_fetch_content(consumer, repository, options):
    assert consumer(f"-DREPOSITORY={repository.as_uri()}", *options) == HALLEY


@pytest.mark.parametrize("prefix", ["shared_prefix", "static_prefix"])
def test_pkg_config_from_c(sh, request, root, tmp_path, prefix):
    [description] = request.getfixturevalue(prefix).rglob("orbitlen.pc")
    flags = sh("pkg-config", "--cflags", "--libs", "orbitlen", env={"PKG_CONFIG_PATH": str(description.parent)})
    sh("cc", "-std=c99", root / "examples/caller.c", *shlex.split(flags), "-o", tmp_path / "caller")
    assert HALLEY in sh(tmp_path / "caller", env={"LD_LIBRARY_PATH": str(description.parent.parent)})


def test_the_debian_package(sh, build, tmp_path):
    sh("cpack", "--config", build / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    [package] = tmp_path.glob("*.deb")
    depends = sh("dpkg-deb", "--field", package, "Depends")
    assert all(library in depends for library in
               ("liberfa", "libfmt", "libhwy", "libspdlog", "libutf8proc", "zlib1g"))
    sh("dpkg-deb", "--extract", package, tmp_path / "root")
    usr = tmp_path / "root/usr"
    assert HALLEY in sh(usr / "bin/orbitlen", "length", "Halley", "--method", "boost")
    assert "ORBITLEN_CATALOGUE" in sh("man", "--local-file", usr / "share/man/man1/orbitlen.1")
    assert (usr / "share/bash-completion/completions/orbitlen").is_file()


def test_no_released_symbol_has_disappeared(sh, root, shared_prefix):
    """Symbols may be added to the list, but never removed."""
    libraries = shared_prefix.rglob("liborbitlen*.so")
    exported = sh("nm", "--dynamic", "--defined-only", "--just-symbols", *libraries).split()
    released = (root / "tests/stored/symbols.txt").read_text().split()
    assert len(released) > 80 and set(released) - set(exported) == set()


def test_the_main_header_shows_no_dependency(sh, shared_prefix):
    headers = sh("c++", "-std=c++20", "-M", "-I", shared_prefix / "include", "-x", "c++", "-",
                 input="#include <orbitlen/orbitlen.hpp>")
    assert "orbitlen/arc.hpp" in headers
    assert not any(f"/{folder}/" in headers for folder in ("boost", "spdlog", "fmt", "hwy", "Eigen"))


def test_the_wheel(sh, root, wheel_python, tmp_path):
    assert " passed" in sh(wheel_python, "-m", "pytest", root / "tests/plugins/python", cwd=tmp_path)


def test_pip_from_a_git_url(sh, git_python, tmp_path):
    script = "import orbitlen; c = orbitlen.bundled('Halley'); print(orbitlen.orbit_length(c['a_au'], c['e']))"
    assert HALLEY in sh(git_python, "-c", script, cwd=tmp_path)
