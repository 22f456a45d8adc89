"""Runs tools in a process of its own, under limits: reads jobs as JSON, and prints each one's error or null.

A job is a tool, its parameters, and optionally the largest file that it may write. Memory is capped throughout.
"""

import json
import resource
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from scripts.harness import embedded

#: Beyond what QGIS holds after it has started.
SPARE_BYTES = 2**30


def attempt(tool, parameters, largest_file=resource.RLIM_INFINITY):
    from qgis.core import QgsProcessingException

    resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file, resource.RLIM_INFINITY))
    try:
        embedded.run(tool, **parameters)
    except QgsProcessingException as error:
        return str(error)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    return None


if __name__ == "__main__":
    embedded.start()
    held = int(Path("/proc/self/statm").read_text("ascii").split()[5]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_DATA, (held + SPARE_BYTES,) * 2)
    for line in sys.stdin:
        sys.stdout.write(json.dumps(attempt(*json.loads(line))) + "\n")
        sys.stdout.flush()
