"""The usual way to pick k with scikit-learn: k from 2 to 10, ten starts each, and the best silhouette."""

import json
import sys
import time

import numpy as np
from sklearn.cluster import KMeans
from sklearn.metrics import silhouette_score

request = json.load(sys.stdin)
points = np.fromfile(request["file"]).reshape(-1, request["dimensions"])


def score(k):
    return silhouette_score(points, KMeans(k, n_init=10, random_state=0).fit_predict(points))


score(2)  # loads and warms what the loop uses
start = time.perf_counter()
best = max(range(2, 11), key=score)
print(json.dumps({"k": best, "milliseconds": (time.perf_counter() - start) * 1000}))
