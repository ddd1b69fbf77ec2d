# Every setting of this study, as cabits read it. --configfile accepts it.
name: scalable-3d
seed: 2014
dominants: null
extends: null
publish_as: scalable-3d
baselines:
  cells: [35, 149, 599, 999]
  samples: 2000
treatments:
- name: start
  shape: [5, 3, 3]
  radius: 1
  seed: 2014
  replicates: 8
  analyse: false
  leave_out: [baselines, difficulty, healing, knockout, memory, parts, robustness,
    rule_density, wound]
  machine:
    hidden: 31
    fan_in: [1, 8]
    fan_out: [1, 9]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 60
    replacement_rate: 0.83
    samples: 256
    ics: mix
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
    rounds: 1
    distinct: true
    codon_cost: 0.0001
    timers: 3
    sizes: null
    max_steps: null
    fault_factors: null
    task: density
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [5, 3, 3]
    - [10, 6, 6]
    - [15, 9, 9]
    - [20, 12, 12]
    - [25, 15, 15]
    - [30, 18, 18]
    - [35, 21, 21]
    - [40, 24, 24]
    - [45, 27, 27]
    - [55, 33, 33]
    samples: 4000
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
    samples: 1000, ics: binomial}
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
  difficulty: {samples: 500}
  sizes: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 500, range: null, others: 150}
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: small
  shape: [5, 3, 3]
  radius: 1
  seed: 2014
  replicates: 4
  analyse: false
  leave_out: [baselines, difficulty, healing, knockout, memory, parts, robustness,
    rule_density, wound]
  machine:
    hidden: 31
    fan_in: [1, 8]
    fan_out: [1, 9]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 80
    replacement_rate: 0.83
    samples: 768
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
    codon_cost: 2.0e-05
    timers: 3
    sizes:
    - [5, 3, 3]
    - [12, 7, 7]
    max_steps: 120
    fault_factors: null
    task: density
    start: null
    after: start
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [5, 3, 3]
    - [10, 6, 6]
    - [15, 9, 9]
    - [20, 12, 12]
    - [25, 15, 15]
    - [30, 18, 18]
    - [35, 21, 21]
    - [40, 24, 24]
    - [45, 27, 27]
    - [55, 33, 33]
    samples: 4000
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
    samples: 1000, ics: binomial}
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
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 500
    range:
    - [5, 3, 3]
    - [12, 7, 7]
    others: 150
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: middle
  shape: [5, 3, 3]
  radius: 1
  seed: 2014
  replicates: 4
  analyse: false
  leave_out: [baselines, difficulty, healing, knockout, memory, parts, robustness,
    rule_density, wound]
  machine:
    hidden: 31
    fan_in: [1, 8]
    fan_out: [1, 9]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 80
    replacement_rate: 0.83
    samples: 768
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
    codon_cost: 1.0e-05
    timers: 3
    sizes:
    - [5, 3, 3]
    - [25, 15, 15]
    max_steps: 200
    fault_factors: null
    task: density
    start: null
    after: small
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [5, 3, 3]
    - [10, 6, 6]
    - [15, 9, 9]
    - [20, 12, 12]
    - [25, 15, 15]
    - [30, 18, 18]
    - [35, 21, 21]
    - [40, 24, 24]
    - [45, 27, 27]
    - [55, 33, 33]
    samples: 4000
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
    samples: 1000, ics: binomial}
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
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 500
    range:
    - [5, 3, 3]
    - [25, 15, 15]
    others: 150
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: scalable-3d
  shape: [5, 3, 3]
  radius: 1
  seed: 2014
  replicates: 3
  analyse: true
  leave_out: [baselines, difficulty, healing, knockout, memory, parts, robustness,
    rule_density, wound]
  machine:
    hidden: 31
    fan_in: [1, 8]
    fan_out: [1, 9]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 100
    replacement_rate: 0.83
    samples: 768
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
    codon_cost: 5.0e-06
    timers: 3
    sizes:
    - [5, 3, 3]
    - [45, 27, 27]
    max_steps: 300
    fault_factors: null
    task: density
    start: null
    after: middle
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [5, 3, 3]
    - [10, 6, 6]
    - [15, 9, 9]
    - [20, 12, 12]
    - [25, 15, 15]
    - [30, 18, 18]
    - [35, 21, 21]
    - [40, 24, 24]
    - [45, 27, 27]
    - [55, 33, 33]
    samples: 4000
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
    samples: 1000, ics: binomial}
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
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 500
    range:
    - [5, 3, 3]
    - [45, 27, 27]
    others: 150
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
