import platform

import pytest

from bench.vm.compiler import PC
from bench.vm_rig import VmRig
from support.needs import needs
from support.running import rigs_of


@pytest.fixture(autouse=True)
def compiler():
    if (platform.system(), platform.machine()) != ("Linux", "x86_64"):
        pytest.skip("the VM is built for Linux on x86")
    needs(PC.compiler)


@pytest.fixture
def make_vm():
    yield from rigs_of(VmRig)
