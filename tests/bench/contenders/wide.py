"""scikit-learn or faiss on floats. Reads one request from standard input, and prints the result as JSON."""

import json
import sys
import time

import numpy as np

request = json.load(sys.stdin)
points = np.fromfile(request["file"], dtype=np.float32).reshape(-1, request["dimensions"])
k, iterations = request["k"], request.get("iterations")


def scikit_learn():
    from sklearn.cluster import KMeans

    def call(seed):
        start = {"init": points[:k], "max_iter": iterations, "tol": 0} if iterations else {}
        model = KMeans(k, n_init=1, random_state=seed, algorithm=request["algorithm"], **start).fit(points)
        return model.cluster_centers_, model.labels_

    return call


def faiss_kmeans():
    import faiss

    def call(seed):
        every_row = {"niter": iterations, "max_points_per_centroid": len(points)} if iterations else {}
        model = faiss.Kmeans(points.shape[1], k, seed=seed, min_points_per_centroid=1, **every_row)
        model.train(points, init_centroids=points[:k] if iterations else None)
        return model.centroids, model.index.search(points, 1)[1].ravel()

    return call


def inertia_of(centers, labels):
    starts = range(0, len(points), 1000)
    offsets = (points[i : i + 1000].astype(float) - centers[labels[i : i + 1000]] for i in starts)
    return sum(float(np.square(offset).sum()) for offset in offsets)


def timed(call, seed):
    start = time.perf_counter()
    result = call(seed)
    return {"milliseconds": (time.perf_counter() - start) * 1000, "inertia": inertia_of(*result)}


contender = {"scikit-learn": scikit_learn, "faiss": faiss_kmeans}[request["library"]]()
print(json.dumps([timed(contender, seed) for seed in request["seeds"]]))
