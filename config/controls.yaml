# Does memory help? The paper's treatments beside their controls.
name: controls
publish_as: controls
replicates: 10

treatments:
  - &1d {name: 1d, shape: [35], radius: 2, contrasts: {control: 1d}}
  - {<<: *1d, name: 1d-no-memory, machine: &no-memory {hidden: 0, read_output: false}}
  - {<<: *1d, name: 1d-fans-1-4, machine: {fan_in: [1, 4], fan_out: [1, 4]}}
  - &2d {name: 2d, shape: [7, 7], radius: 2, contrasts: {control: 2d}}
  - {<<: *2d, name: 2d-no-memory, machine: *no-memory}
  - &3d {name: 3d, shape: [5, 3, 3], radius: 1, contrasts: {control: 3d}}
  - {<<: *3d, name: 3d-no-memory, machine: *no-memory}

evolution: {updates: 3000}

accuracy: {samples: 20000}
best: {samples: 20000}
contrasts: {measures: [accuracy, accuracy_strict]}
leave_out:
  [baselines, difficulty, examples, healing, knockout, parts, robustness, rule_density, scaling, wound]
