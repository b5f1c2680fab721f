"""The benchmark graphs of the public archives: their sizes and addresses.

The `clustering` and `coauthor` graphs are from the 10th DIMACS Implementation Challenge, the
`walshaw` graphs from Chris Walshaw's Graph Partitioning Archive, and the `social` graphs from
SNAP, except for facebook-links, which is from MPI-SWS.
"""

from dataclasses import dataclass

_DIMACS = "https://sites.cc.gatech.edu/dimacs10/archive/data"
_SUITESPARSE = "https://sparse.tamu.edu/MM"
_SNAP = "https://snap.stanford.edu/data"
_MPI_SWS = "https://socialnetworks.mpi-sws.org/data"


@dataclass(frozen=True)
class CatalogEntry:
    """`n` and `m` are those of the simple undirected graph. `urls` are tried in order."""

    name: str
    group: str
    n: int
    m: int
    urls: tuple[str, ...]


def _dimacs(name: str, group: str, n: int, m: int, suitesparse_group: str) -> CatalogEntry:
    archive = f"{_DIMACS}/{group}/{name}.graph.bz2"
    suitesparse = f"{_SUITESPARSE}/{suitesparse_group}/{name}.tar.gz"
    return CatalogEntry(name, group, n, m, (archive, suitesparse))


def _social(name: str, n: int, m: int, url: str) -> CatalogEntry:
    return CatalogEntry(name, "social", n, m, (url,))


_ENTRIES = (
    _dimacs("PGPgiantcompo", "clustering", 10_680, 24_316, "Arenas"),
    _dimacs("adjnoun", "clustering", 112, 425, "Newman"),
    _dimacs("celegans_metabolic", "clustering", 453, 2_025, "Arenas"),
    _dimacs("dolphins", "clustering", 62, 159, "Newman"),
    _dimacs("email", "clustering", 1_133, 5_451, "Arenas"),
    _dimacs("football", "clustering", 115, 613, "Newman"),
    _dimacs("hep-th", "clustering", 8_361, 15_751, "Newman"),
    _dimacs("jazz", "clustering", 198, 2_742, "Arenas"),
    _dimacs("karate", "clustering", 34, 78, "Newman"),
    _dimacs("lesmis", "clustering", 77, 254, "Newman"),
    _dimacs("netscience", "clustering", 1_589, 2_742, "Newman"),
    _dimacs("polblogs", "clustering", 1_490, 16_715, "Newman"),
    _dimacs("polbooks", "clustering", 105, 441, "Newman"),
    _dimacs("power", "clustering", 4_941, 6_594, "Newman"),
    _dimacs("celegansneural", "clustering", 297, 2_148, "Newman"),
    _dimacs("astro-ph", "clustering", 16_706, 121_251, "Newman"),
    _dimacs("as-22july06", "clustering", 22_963, 48_436, "Newman"),
    _dimacs("add20", "walshaw", 2_395, 7_462, "Hamm"),
    _dimacs("data", "walshaw", 2_851, 15_093, "DIMACS10"),
    _dimacs("3elt", "walshaw", 4_720, 13_722, "AG-Monien"),
    _dimacs("uk", "walshaw", 4_824, 6_837, "DIMACS10"),
    _dimacs("add32", "walshaw", 4_960, 9_462, "Hamm"),
    _dimacs("whitaker3", "walshaw", 9_800, 28_989, "AG-Monien"),
    _dimacs("crack", "walshaw", 10_240, 30_380, "AG-Monien"),
    _dimacs("cs4", "walshaw", 22_499, 43_858, "DIMACS10"),
    _dimacs("bcsstk33", "walshaw", 8_738, 291_583, "HB"),
    _dimacs("coAuthorsDBLP", "coauthor", 299_067, 977_676, "DIMACS10"),
    _dimacs("coAuthorsCiteseer", "coauthor", 227_320, 814_134, "DIMACS10"),
    _dimacs("citationCiteseer", "coauthor", 268_495, 1_156_647, "DIMACS10"),
    _dimacs("coPapersDBLP", "coauthor", 540_486, 15_245_729, "DIMACS10"),
    _dimacs("coPapersCiteseer", "coauthor", 434_102, 16_036_720, "DIMACS10"),
    _social("email-Enron", 36_692, 183_831, f"{_SNAP}/email-Enron.txt.gz"),
    _social("soc-Epinions1", 75_879, 405_740, f"{_SNAP}/soc-Epinions1.txt.gz"),
    _social("soc-Slashdot0811", 77_360, 469_180, f"{_SNAP}/soc-Slashdot0811.txt.gz"),
    _social("facebook-links", 63_731, 817_090, f"{_MPI_SWS}/facebook-links.txt.gz"),
    _social("gowalla", 196_591, 950_327, f"{_SNAP}/loc-gowalla_edges.txt.gz"),
)
CATALOG = {entry.name: entry for entry in _ENTRIES}
