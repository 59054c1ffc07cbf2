"""Times POT's equal-size assignment to given centers, without the distances that it needs."""

import json
import sys
import time

import numpy as np
import ot

request = json.load(sys.stdin)
points = np.fromfile(request["file"]).reshape(-1, request["dimensions"])
costs = ot.dist(points, np.array(request["init"]))
n, k = costs.shape

times = []
for _ in range(3):
    start = time.perf_counter()
    plan = ot.emd(np.ones(n), np.full(k, n / k), costs, numItermax=10**9)
    times.append(time.perf_counter() - start)
print(json.dumps({"milliseconds": 1000 * min(times), "cost": (plan * costs).sum()}))
