# Does memory help? The paper's treatments beside two controls of each.
# docs/memory.md has the outcome.
name: controls
replicates: 10

treatments:
  - {name: 1d, shape: [35], radius: 2}
  - {name: 1d-no-memory, shape: [35], radius: 2, machine: &no-memory {hidden: 0, read_output: false}}
  - {name: 1d-fans-1-4, shape: [35], radius: 2, machine: &fans {fan_in: [1, 4], fan_out: [1, 4]}}
  - {name: 2d, shape: [7, 7], radius: 2}
  - {name: 2d-no-memory, shape: [7, 7], radius: 2, machine: *no-memory}
  - {name: 2d-fans-1-4, shape: [7, 7], radius: 2, machine: *fans}
  - {name: 3d, shape: [5, 3, 3], radius: 1}
  - {name: 3d-no-memory, shape: [5, 3, 3], radius: 1, machine: *no-memory}
  - {name: 3d-fans-1-4, shape: [5, 3, 3], radius: 1, machine: *fans}

evolution: {updates: 3000}

accuracy: {samples: 20000}
scaling: {factors: [1, 2, 3], samples: 500}
baselines: {cells: [35, 149]}
