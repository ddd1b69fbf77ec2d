# Every setting of this study, as cabits read it. --configfile accepts it.
name: exact-1d
seed: 2014
dominants: null
extends: null
publish_as: exact-1d
baselines:
  cells: [35, 149, 599, 999]
  samples: 2000
treatments:
- name: exact-1d
  shape: [35]
  radius: 1
  seed: 2014
  replicates: 8
  analyse: true
  leave_out: [baselines, difficulty, healing, knockout, parts, robustness, rule_density,
    scaling, wound]
  machine:
    hidden: 0
    fan_in: [1, 5]
    fan_out: [1, 1]
    read_output: true
    stochastic: false
    signals: 2
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 200
    replacement_rate: 0.83
    samples: 384
    ics: binomial
    ancestors: 0
    initial_genome_size: 10000
    min_genome_size: 1000
    max_genome_size: 40000
    initial_gates: 16
    codon_values: 32768
    mutation_rate: 0.01
    indel_rate: 0.05
    indel_size: [16, 512]
    mutation: gates
    symmetric: true
    rescore: true
    rounds: 3
    distinct: true
    codon_cost: 0.0001
    timers: 0
    sizes:
    - [11]
    - [45]
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: true
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial}
  best: {samples: 100000, by: sizes}
  contrasts:
    control: exact-1d
    measures: [accuracy, accuracy_strict, delta_w, s_op, rule_density, fitness, gates_in_use,
      hidden_in_use, signals_in_use]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial}
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  rule_density: {samples: 1000000, visited_samples: 1000}
  scaling:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 1000
    range:
    - [3]
    - [100]
    others: 250
    shapes:
    - [149]
    - [150]
    - [599]
    - [600]
    - [999]
    - [1000]
    - [3998]
    - [3999]
    ics: [binomial, closest, all]
    all_up_to: 27
