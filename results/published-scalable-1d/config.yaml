# Every setting of this study, as cabits read it. --configfile accepts it.
name: scalable-1d
seed: 2014
dominants: null
extends: null
publish_as: scalable-1d
baselines:
  cells: [35, 149, 599, 999]
  samples: 2000
treatments:
- name: start
  shape: [35]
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
    updates: 40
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
    - [35]
    - [70]
    - [105]
    - [140]
    - [175]
    - [210]
    - [245]
    - [280]
    - [315]
    - [630]
    - [1260]
    samples: 20000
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
  sizes: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 2000, range: null, others: 250}
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: small
  shape: [35]
  radius: 2
  seed: 2014
  replicates: 6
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
    - [35]
    - [140]
    max_steps: null
    fault_factors: null
    task: density
    start: null
    after: start
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [35]
    - [70]
    - [105]
    - [140]
    - [175]
    - [210]
    - [245]
    - [280]
    - [315]
    - [630]
    - [1260]
    samples: 20000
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
    samples: 2000
    range:
    - [35]
    - [140]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: scalable-1d
  shape: [35]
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
    updates: 150
    replacement_rate: 0.83
    samples: 1536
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
    - [35]
    - [315]
    max_steps: 350
    fault_factors: null
    task: density
    start: null
    after: small
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [35]
    - [70]
    - [105]
    - [140]
    - [175]
    - [210]
    - [245]
    - [280]
    - [315]
    - [630]
    - [1260]
    samples: 20000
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
    samples: 2000
    range:
    - [35]
    - [315]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: no-timers-start
  shape: [35]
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
    updates: 40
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
    timers: 0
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
    - [35]
    - [70]
    - [105]
    - [140]
    - [175]
    - [210]
    - [245]
    - [280]
    - [315]
    - [630]
    - [1260]
    samples: 20000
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
  sizes: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 2000, range: null, others: 250}
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: no-timers-small
  shape: [35]
  radius: 2
  seed: 2014
  replicates: 6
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
    timers: 0
    sizes:
    - [35]
    - [140]
    max_steps: null
    fault_factors: null
    task: density
    start: null
    after: no-timers-start
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [35]
    - [70]
    - [105]
    - [140]
    - [175]
    - [210]
    - [245]
    - [280]
    - [315]
    - [630]
    - [1260]
    samples: 20000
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
    samples: 2000
    range:
    - [35]
    - [140]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: no-timers
  shape: [35]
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
    updates: 150
    replacement_rate: 0.83
    samples: 1536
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
    timers: 0
    sizes:
    - [35]
    - [315]
    max_steps: 350
    fault_factors: null
    task: density
    start: null
    after: no-timers-small
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [35]
    - [70]
    - [105]
    - [140]
    - [175]
    - [210]
    - [245]
    - [280]
    - [315]
    - [630]
    - [1260]
    samples: 20000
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
    samples: 2000
    range:
    - [35]
    - [315]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
