"""Judges many certificates in one process, for BothCheckers.cs. The folder of check_hgcert.py must be on the path.

Each line of the file is a JSON list: an instance's text, and then its certificates. Each verdict gets a line of output.
"""

import io
import json
import sys

from check_hgcert import Instance, as_json, check

with open(sys.argv[1], encoding="utf-8") as batch:
    for line in batch:
        text, *certificates = json.loads(line)
        instance = Instance(text.encode())
        for certificate in certificates:
            print(as_json(check(instance, io.BytesIO(certificate.encode()).read)))
