"""CPUs and memory are what this process may really use."""

import os
import sys

import pytest

from wc2club.machine import (
    available_memory,
    core_kind,
    frequency_policy,
    physical_cores,
    usable_cpus,
    usable_memory_mb,
)

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads Linux's /proc and /sys")

GIGABYTE = str(2**30)


def machine(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text + "\n")
    return root


@pytest.fixture(autouse=True)
def _eight_threads(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(8)))


def test_sibling_threads_count_once(tmp_path):
    siblings = {
        f"sys/devices/system/cpu/cpu{cpu}/topology/thread_siblings_list": f"{cpu % 4},{cpu % 4 + 4}"
        for cpu in range(8)
    }
    assert usable_cpus(tmp_path) == 8
    assert usable_cpus(machine(tmp_path, siblings)) == 4


def test_a_core_has_one_name_whichever_of_its_threads_we_may_use(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {1, 2, 3})
    lists = {1: "0-1", 2: "2-3", 3: "2-3"}
    path = "sys/devices/system/cpu/cpu{}/topology/thread_siblings_list"
    root = machine(tmp_path, {path.format(cpu): text for cpu, text in lists.items()})
    assert physical_cores(root) == {0: 1, 2: 2}


def each_cpu(name, values):
    return {f"sys/devices/system/cpu/cpu{n}/{name}": str(value) for n, value in enumerate(values)}


@pytest.mark.parametrize(
    ("files", "fast"),
    [
        (
            {"sys/devices/cpu_core/cpus": "0-2,4"} | each_cpu("cpu_capacity", [1024] * 8),
            [0, 1, 2, 4],
        ),
        (each_cpu("cpu_capacity", [446] * 6 + [1024] * 2), [6, 7]),
        (each_cpu("cpufreq/cpuinfo_max_freq", [5100, 4900] + [3300] * 6), [0, 1]),
    ],
)
def test_only_the_fastest_kind_of_core_is_used(tmp_path, monkeypatch, files, fast):
    root = machine(tmp_path, files | {"sys/devices/system/cpu/online": "0-7"})
    assert list(physical_cores(root)) == fast
    assert (usable_cpus(root), usable_cpus(root, slow_too=True)) == (len(fast), 8)
    kinds = [core_kind(cpus, root) for cpus in (fast, [5], None)]
    assert kinds == ["performance", "efficiency", "mixed"]
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {3, 5})
    assert list(physical_cores(root)) == [3, 5]


def test_a_threadrippers_ladder_of_frequencies_is_one_kind(tmp_path, monkeypatch):
    ladder = [5352] * 16 + [5517 + 161 * rung for rung in range(16)]
    files = each_cpu("cpufreq/cpuinfo_max_freq", ladder)
    root = machine(tmp_path, files | {"sys/devices/system/cpu/online": "0-31"})
    for ours in (set(range(32)), {0, 31}):
        monkeypatch.setattr(os, "sched_getaffinity", lambda _, ours=ours: ours)
        assert (usable_cpus(root), core_kind([0], root)) == (len(ours), "uniform")


@pytest.mark.parametrize(
    ("file", "text", "turbo"),
    [("intel_pstate/no_turbo", "1", "off"), ("cpufreq/boost", "1", "on"), ("other", "1", None)],
)
def test_the_governor_and_turbo(tmp_path, file, text, turbo):
    files = each_cpu("cpufreq/scaling_governor", ["performance", "powersave"])
    root = machine(tmp_path, files | {f"sys/devices/system/cpu/{file}": text})
    assert frequency_policy([1], root) == {"governor": "powersave", "turbo": turbo}
    assert frequency_policy([2], root)["governor"] is None


def test_cores_that_boost_a_little_higher_are_no_kind_of_their_own(tmp_path):
    files = each_cpu("cpufreq/cpuinfo_max_freq", [5300] * 2 + [4900] * 6)
    root = machine(tmp_path, files | {"sys/devices/system/cpu/online": "0-7"})
    assert (usable_cpus(root), core_kind([7], root)) == (8, "uniform")


@pytest.mark.parametrize(
    "files",
    [
        {
            "proc/self/cgroup": "0::/box/job",
            "sys/fs/cgroup/box/job/cpu.max": "max 100000",
            "sys/fs/cgroup/box/cpu.max": "350000 100000",
            "sys/fs/cgroup/box/job/memory.max": GIGABYTE,
        },
        {
            "proc/self/cgroup": "4:memory:/box\n1:cpu,cpuacct:/box",
            "sys/fs/cgroup/cpu,cpuacct/box/cpu.cfs_quota_us": "300000",
            "sys/fs/cgroup/cpu,cpuacct/box/cpu.cfs_period_us": "100000",
            "sys/fs/cgroup/memory/memory.limit_in_bytes": GIGABYTE,
        },
        {
            "proc/self/cgroup": "4:memory:/box\n1:cpuacct,cpu:/box",
            "sys/fs/cgroup/cpu,cpuacct/box/cpu.cfs_quota_us": "300000",
            "sys/fs/cgroup/cpu,cpuacct/box/cpu.cfs_period_us": "100000",
            "sys/fs/cgroup/memory/memory.limit_in_bytes": GIGABYTE,
        },
        {
            "proc/self/cgroup": "4:memory:/box/job\n1:cpuacct,cpu:/box/job",
            "proc/self/mountinfo": (
                "30 20 0:5 / /proc rw - proc proc rw\n"
                "31 20 0:6 /box /my\\040groups/c rw shared:3 - cgroup none rw,cpu,cpuacct\n"
                "32 20 0:7 /box /my\\040groups/m rw - cgroup none rw,memory"
            ),
            "my groups/c/job/cpu.cfs_quota_us": "300000",
            "my groups/c/job/cpu.cfs_period_us": "100000",
            "my groups/m/job/memory.limit_in_bytes": GIGABYTE,
        },
    ],
)
def test_a_containers_quota_counts(tmp_path, files):
    root = machine(tmp_path, files)
    assert (usable_cpus(root), usable_memory_mb(root)) == (3, 921)
    assert available_memory(root) <= 2**30
