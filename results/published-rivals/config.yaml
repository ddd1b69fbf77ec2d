# Each named machine beside its strongest rivals: python tools/rivals.py
# A rival is chosen on a quarter as many ICs, and then all are scored on the same fresh ones.
seed: 2014

# A name, or the study and treatment whose best dominant is meant.
rules:
  - [gkl, particle, block-expanding, davis, das, abk, coevolution-1, coevolution-2, wolz-1, wolz-3, wolz-4,
     controls/1d-no-memory, robust-1d/no-memory]
  - [toom, controls/2d-no-memory]
  - [controls/3d-no-memory]
with_memory:
  - [best-1d, champion, record-1d, scalable-1d, robust-1d, scalable-1d/no-timers, controls/1d]
  - [best-2d, record-2d, scalable-2d, controls/2d]
  - [best-3d, scalable-3d, controls/3d]

cases:
  - {machine: exact-1d, shape: [149], samples: 20000}
  - {machine: exact-1d, shape: [3999], samples: 1000}
  - {machine: signals-2d, shape: [21, 21], samples: 10000}
  - {machine: signals-2d, shape: [63, 63], samples: 2000}
  - {machine: signals-3d, shape: [15, 9, 9], samples: 2000}
  - {machine: signals-3d, shape: [45, 27, 27], samples: 500}
  - {machine: champion, shape: [149], samples: 20000}
  - {machine: record-1d, shape: [999], samples: 5000}
  - {machine: record-2d, shape: [21, 21], samples: 10000}
  - {machine: scalable-1d, shape: [315], samples: 10000}
  - {machine: scalable-2d, shape: [63, 63], samples: 2000}
  - {machine: scalable-3d, shape: [45, 27, 27], samples: 500}
  - {machine: robust-1d, shape: [149], samples: 10000, skip: 0.1}
  - {machine: best-1d, shape: [35], samples: 20000}
  - {machine: best-2d, shape: [7, 7], samples: 20000}
  - {machine: best-3d, shape: [5, 3, 3], samples: 20000}
