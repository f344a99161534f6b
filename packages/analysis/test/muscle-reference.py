"""Writes what SciPy finds in the real sEMG recordings. Usage: muscle-reference.py GAIT_DATA

The recordings are those of Santuz et al. (emg-treadmill) and of Sanchez and Sotelo (emg-knee).
"""

import csv
import gzip
import json
import sys
from pathlib import Path

import numpy as np
from scipy import signal

RATE_HZ = 1000
data = Path(sys.argv[1]) / "data"


def smooth(values):
    return signal.sosfiltfilt(signal.butter(2, 6, fs=RATE_HZ, output="sos"), values)


def cycles():
    time, *muscles = np.loadtxt(data / "emg-treadmill/s1.csv.gz", delimiter=",", skiprows=1).T
    with open(data / "emg-treadmill/events.csv") as file:
        strikes = [float(row["time (s)"]) for row in csv.DictReader(file) if row["event"] == "heel_strike"]
    times = np.linspace(strikes[:-1], strikes[1:], 101)
    band = signal.butter(4, [20, 450], "bandpass", fs=RATE_HZ, output="sos")
    envelopes = [smooth(abs(signal.sosfiltfilt(band, raw))) for raw in muscles]
    return [np.interp(times, time, envelope).mean(axis=1).round(2).tolist() for envelope in envelopes]


def peaks():
    found = {}
    for path in sorted((data / "emg-knee").glob("*.csv.gz")):
        angle = smooth(np.loadtxt(path, delimiter=",", skiprows=1, usecols=5))
        flexion = angle * np.sign(np.mean((angle - angle.mean()) ** 3))
        at, _ = signal.find_peaks(flexion, prominence=25, distance=RATE_HZ / 2)
        found[path.name] = {"count": len(at), "strideS": np.median(np.diff(at)) / RATE_HZ}
    return found


text = json.dumps({"cycles": cycles(), "peaks": peaks()})
(Path(__file__).parent / "fixtures/muscle-reference.json.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
