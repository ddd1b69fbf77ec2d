# Every setting of this study, as cabits read it. --configfile accepts it.
name: scalable-2d
seed: 2014
dominants: null
extends: null
publish_as: scalable-2d
baselines:
  cells: [35, 149, 599, 999]
  samples: 2000
treatments:
- name: start
  shape: [7, 7]
  radius: 2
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
    - [7]
    - [14]
    - [21]
    - [28]
    - [35]
    - [42]
    - [49]
    - [56]
    - [63]
    - [84]
    samples: 10000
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
    samples: 2000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 1000
    range:
    - [7]
    - [63]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: small
  shape: [7, 7]
  radius: 2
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
    - [7]
    - [21]
    max_steps: 150
    fault_factors: null
    task: density
    start: null
    after: start
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [7]
    - [14]
    - [21]
    - [28]
    - [35]
    - [42]
    - [49]
    - [56]
    - [63]
    - [84]
    samples: 10000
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
    samples: 2000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 1000
    range:
    - [7]
    - [63]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: scalable-2d
  shape: [7, 7]
  radius: 2
  seed: 2014
  replicates: 3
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
    updates: 250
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
    - [7]
    - [63]
    max_steps: 400
    fault_factors: null
    task: density
    start: null
    after: small
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [7]
    - [14]
    - [21]
    - [28]
    - [35]
    - [42]
    - [49]
    - [56]
    - [63]
    - [84]
    samples: 10000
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
    samples: 2000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 1000
    range:
    - [7]
    - [63]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: polished
  shape: [7, 7]
  radius: 2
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
    updates: 50
    replacement_rate: 0.83
    samples: 2048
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
    rounds: 4
    distinct: true
    codon_cost: 2.0e-06
    timers: 3
    sizes:
    - [6]
    - [63]
    max_steps: 400
    fault_factors: null
    task: density
    start: null
    after: scalable-2d
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [7]
    - [14]
    - [21]
    - [28]
    - [35]
    - [42]
    - [49]
    - [56]
    - [63]
    - [84]
    samples: 10000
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
    samples: 2000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 1000
    range:
    - [7]
    - [63]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
