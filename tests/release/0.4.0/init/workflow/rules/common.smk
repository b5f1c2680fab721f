# The sweep that the rules work on, and what happens before and after them.

import os
import sys

# A checkout's package folder has no compiled core, and must not hide an installed one.
sys.path.sort(key=lambda entry: os.path.abspath(entry) in (str(workflow.basedir), os.getcwd()))

# The one module that later releases keep for these rules. Import nothing else of wc2club here.
from wc2club.rules import connect

SWEEP = connect(workflow, interface=3)
RESULTS = SWEEP.directory
ENVIRONMENT = "../envs/base.yaml"


wildcard_constraints:
    graph="[A-Za-z0-9-]+",


onstart:
    SWEEP.on_start()


onsuccess:
    SWEEP.on_success()


onerror:
    SWEEP.on_error()
