"""A small pilot-assignment scheme for NumPy: reads instances.npz and writes pilots.npy.

The first cell, the third and so on hand out the pilots from their strongest user down, the rest from their weakest up.
"""
import numpy as np

data = np.load("instances.npz")
gains = data["gains"]  # gains[i, k, j, l]: user k of cell j to base station l, in instance i
n, K, L, _ = gains.shape

own = np.einsum("ikll->ilk", gains)
direction = np.where(np.arange(L) % 2 == 0, -1, 1)[:, None]
pilots = (own * direction).argsort().argsort()  # pilots[i, l, k]: the pilot, from 0, of user k in cell l
np.save("pilots.npy", pilots)

# Optional: SE under the model matos, log2(1 + s / (N + sum of x)), to check against the report.
shared = pilots[:, :, :, None, None] == pilots[:, None, None, :, :]
interference = np.einsum("ilkjm,imjl,lj->ilk", shared, gains, 1 - np.eye(L))
print(f"mean SE {np.log2(1 + own / (data['noise'] + interference)).mean():.15g}")
